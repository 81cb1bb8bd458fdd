; Formant bursts at each rate and in each mode.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  outch 1, fof(0.5, 110 + 50 * kRise, 650, 0, 40, 0.003, 0.02, 0.007, 20, 1, 2, p3)
  outch 2, fof(aRise, 200 + 50 * aRise, 650 + 300 * aRise, 2 * kRise, 60, 0.003, 0.02, 0.007, 20, 1, 2, p3, 0.3, 1)
  outch 3, fof(0.5, 37, -900, 0, 0, 0, 0.05, 0, 20, 1, 2, 0.2)
  outch 4, fof2(0.5, 130, 650, kRise, 40, 0.003, 0.02, 0.007, 20, 1, 2, p3, kRise, 1 - 2 * kRise)
  outch 5, fog(0.5, 90, 1.3, aRise, 0, 10, 0.005, 0.03, 0.01, 20, 3, 2, p3)
  outch 6, fog(aRise, 90 + aRise, 0.5 + aRise, aRise, 1.5, 0, 0.005, 0.03, 0.01, 20, 3, 2, p3, 0.5, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 1024 19 0.5 0.5 270 0.5
f 3 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0
f 4 0 1024 20 2
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 2 6
