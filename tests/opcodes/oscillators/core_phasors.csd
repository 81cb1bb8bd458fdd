; Ramps and pulses.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 10
0dbfs = 1

instr 1
  aHz line -200, p3, 900
  outch 1, phasor:a(100)
  outch 2, upsamp(phasor:k(100))
  outch 3, phasor:a(-37, 0.4)
  outch 4, upsamp(phasor:k(-37, 0.4))
  outch 5, phasor(aHz)
  outch 6, mpulse(1, 0.0103)
  outch 7, mpulse(1, -7)
  outch 8, mpulse(1, 0, 0.01)
  outch 9, upsamp(metro(40))
  outch 10, upsamp(metro(33, 0.5))
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 8
