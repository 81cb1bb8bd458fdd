; A string and a bar, under each way of bowing.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 9
0dbfs = 1

instr 1
  kAmp line 0.6, p3, 0.9
  kHz line 300, p3, 250
  kPressure line 2, p3, 4
  kPosition line 0.1, p3, 0.2
  kStep = timeinsts() < 0.1 ? 200 : 300
  outch 1, wgbow(0.7, 220, 3, 0.127, 6, 0.01)
  outch 2, wgbow(kAmp, kHz, kPressure, kPosition, 6, 0, 1, 100)
  outch 3, wgbow(0.5, kHz, 4, 0.2, kPressure, 0.02, 3, 280)
  outch 4, wgbow(0.5, 330 - kPressure * 9, 4, 0.2, 5, 0)
  outch 5, wgbowedbar(0.5, 262, 1, 0.5, 0.995)
  outch 6, wgbowedbar(kAmp, 220, kPosition, kPressure, 0.9, 0.2)
  outch 7, wgbowedbar(0.5, 440, 0.3, 2, 0.95, 0, 1, 0.5)
  outch 8, wgbowedbar(0.5, kStep, 0.3, 2, 0.95, 0, 0, 0.6, 100)
  outch 9, wgbowedbar(0.5, 1400, 0.3, 2, 0.95)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 256 10 1 0.4 0.2
f 3 0 512 7 0 128 1 256 -1 128 0
i 1 0 0.3
i 1 0.45 0.25
</CsScore>
</CsoundSynthesizer>
