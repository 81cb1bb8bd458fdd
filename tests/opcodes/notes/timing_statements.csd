<CsoundSynthesizer>
<CsInstruments>
; Skipping, muting and tempo.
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
</CsInstruments>
<CsScore>
i 5 0 0.08 1 0
a 0 0.02 0.03
i 6 0.03 0.04 2 0
i 6 0.03 0.01 3 0
i 6 0.06 0.01 4 0
i 6 0.046 0.02 11 0
i 6 0.02 0.05 12 0
s
q 5 0.01 0
i 5 0 0.03 5 0
i 5 0.01 0.01 6 0
i 5 0.02 0.01 7 0
q 5 0.03 1
i 5 0.03 0.01 8 0
s
t 0 120 0.1 60
i 5 0.03 0.04 9 0
i 5 0.1 0.02 10 0.02
</CsScore>
</CsoundSynthesizer>
