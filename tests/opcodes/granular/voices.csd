; Voices of grains and gaps, with and without chance.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 4
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  outch 1, granule(0.3, 3, 0.5, 1, 0, 3, 3, 0.02, 0, 0.3, 0.005, 0, 0.02, 0, 30, 30, 0.5, 1, 1.5, 0.7)
  outch 2, granule(aRise, 5, 1.7, 0, 0, 3, 0, 0.02, 0.01, 0.2, 0.005, 40, 0.02 + 0.01 * kRise, 30, 20, 40, 0.39)
  outch 3, granule(0.3, 4, 1, -1, 0, 3, 4, 0, 0.005, 0.1, 0.005, 50, 0.02, 50, 30, 30, 0.2, 1, 1.42, 0.29, 2, 2)
  outch 4, granule(0.3, 2, 0.5, 1, 0.2, 5, 1, 0.02, 0, 0.1, 0.005, 0, 0.02, 0, 30, 30)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 1024 19 0.5 0.5 270 0.5
f 3 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0
f 4 0 1024 20 2
f 5 0 8192 10 0 0 0 0 0 0 0 0 0 0 0 1
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
