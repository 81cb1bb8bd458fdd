<CsoundSynthesizer>
<CsInstruments>
; Held notes, ties, and the statements that end them.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 5, 6
  prints "R start %g id %g at %d p2 %.4f p3 %.4f tied %d\n", p1, p4, timek:i(), p2, p3, tival()
  kreleased init 0
  if p5 > 0 then
    xtratim p5
    kreleased release
  endif
  printf "R   id %g at %d released %d\n", timek:k(), p4, timek:k(), kreleased
  out upsamp(p4 / 100)
endin

instr 7
  ihold
  printf "R holding %d\n", timeinstk(), timek:k()
endin

instr 8
  p3 = p4
  printf "R own length %d\n", timeinstk(), timek:k()
endin
</CsInstruments>
<CsScore>
i 5.1 0 -1 1 0.02
i 5.2 0 -1 2 0
i 5.1 0.02 -1 3 0.02
i 5.1 0.04 0.02 4 0.02
i -5.2 0.03 0
i 5.1 0.07 0.01 5 0
s
i 5 0 -1 6 0.02
i 5 0.01 0 7 0
i 6 0 -1 8 0.01
i -6 0.02 0
f 0 0.05
s
i 6.3 0 -1 9 0
i 5 0 0.02 10 0
s
i 6.3 0.01 0.02 11 0
i 7 0 0.01
i -7 0.03 0
s
i 8 0 0.01 0.03
s
i 8 0 0.05 0.02
s
i 8 0 -1 0.02
i -8 0.04 0
s
i 8 0 0 0.02
i -8 0.03 0
s
i 8 0 0.03 0
f 0 0.01
s
i 8 0 0.01 -1
i -8 0.03 0
i 5 0 0.03 12 0
i -5 0.01 0
s
i 6 0 -1 13 0.03
i 5 0 0.02 14 0
</CsScore>
</CsoundSynthesizer>
