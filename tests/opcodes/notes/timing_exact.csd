<CsoundSynthesizer>
<CsOptions>
--sample-accurate
</CsOptions>
<CsInstruments>
; Starts and ends on their exact sample.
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
  schedule 5, 0.013, 0.012, 10, 0
  if timeinstk() == 2 then
    event "i", 6, 0.004, 0.013, 11, 0
    event "i", 6, 0, 0.007, 12, 0
  endif
  schedkwhen timeinstk() == 3 ? 1 : 0, 0, 0, 5, 0.023, 0.011, 13, 0
endin
</CsInstruments>
<CsScore>
i 5 0.004 0.004 1 0
i 5 0.014 0.012 2 0
i 5 0.036 0.014 3 0
i 5 0.057 0.02 4 0.02
i 5 0.11 0.033 5 0
i 1 0.15 0.04
f 0 0.25
</CsScore>
</CsoundSynthesizer>
