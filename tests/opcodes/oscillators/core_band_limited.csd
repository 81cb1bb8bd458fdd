; Every waveform of vco2.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1

instr 1
  kHz expon 30, p3, 5000
  kWidth line 0.2, p3, 0.7
  outch 1, vco2(0.5, kHz, 0)
  outch 2, vco2(0.5, kHz, 2, kWidth)
  outch 3, vco2(0.5, kHz, 4, kWidth)
  outch 4, vco2(0.5, kHz, 2, 0.3)
  outch 5, vco2(0.5, kHz, 4, 0.3)
  outch 6, vco2(0.5, kHz, 6)
  outch 7, vco2(0.5, kHz, 8)
  outch 8, vco2(0.5, kHz, 10)
  outch 9, vco2(0.5, kHz, 12)
  outch 10, vco2(0.5, kHz, 0, 0, 0.3, 0.2)
  outch 11, vco2(0.5, kHz, 16, 0, kWidth)
  outch 12, vco2(0.5, kHz, 18, kWidth, kWidth)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 11
