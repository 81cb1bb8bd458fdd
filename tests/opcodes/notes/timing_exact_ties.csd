<CsoundSynthesizer>
<CsOptions>
--sample-accurate
</CsOptions>
<CsInstruments>
; Ties, releases and changed lengths on their exact sample.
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
  p3 = p4
  out upsamp(0.5)
endin

instr 8
  out linsegr:a(0, 0.02, 1, 0.025, 0)
endin

instr 9
  if timeinstk() == 2 then
    turnoff
  endif
  out upsamp(0.25)
endin
</CsInstruments>
<CsScore>
i 5.1 0.003 -1 1 0
i 5.1 0.026 -1 2 0
i 5.1 0.044 0.016 3 0
i 5.2 0.072 -1 4 0
i -5.2 0.09 0
i 7 0.113 0.1 0.024
i 8 0.157 0.031
i 9 0.234 0.1
f 0 0.28
</CsScore>
</CsoundSynthesizer>
