<CsoundSynthesizer>
<CsInstruments>
; What is scheduled for after the score is not played, and releases are.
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

instr 1
  schedule 5, 0.01, 0.04, 1, 0.02
  schedule 5, 0.06, 0.03, 2, 0
  schedule 6, 0.2, 0.01, 3, 0
  schedule 6, 0, -1, 4, 0.05
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
