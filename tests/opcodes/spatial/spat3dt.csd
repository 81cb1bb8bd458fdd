; spat3dt. The tables are played as they are.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1
gi1 ftgen 1, 0, 64, -2, 2, 5, -1, -1, -1, 123, \
  1, 2.1, 0.05, 0.87, 4000, 0.6, 0.7, 2,  1, 1.2, 0.05, 0.8, 300, 0.5, 0.6, 1, \
  1, 3.2, 0.1, -0.7, 2000, 1.4, 2, 0,  0, 2.3, 0.05, 0.87, 5000, 0.8, 0.7, 2, \
  1, 2.5, 0, 0.87, 5000, 1, 0.4, 2,  1, 1.9, 0.05, 0.87, 5000, 0, 0.5, 2
gi2 ftgen 2, 0, 64, -2, -1, 1, 0.05, 0.001, 0.3, 40000, 1, 2, 0.2, 0.9, 3000, 0.5, 0.7, 2
gi3 ftgen 3, 0, 64, -2, 1, 0, 0.05, -1, 0.3, 40000, 1, 2, 0.2, 0.9, 3000, 0.5, 0.7, 2
gi11 ftgen 11, 0, 16384, -7, 1, 16384, 1
gi12 ftgen 12, 0, 16384, -7, 0.001, 16384, 0
spat3dt 11, 0.3, 1, -0.5, 1, 1, 3, 0.002
spat3dt 12, 0.3, 1, -0.5, 1, 2, 4, 0, 1

instr 1
  aIndex line 0, 1, sr
  outch 1, table:a(aIndex + 0.5, 11), 2, table:a(aIndex + 0.5, 12)
endin
</CsInstruments>
<CsScore>
i 1 0 0.37
</CsScore>
</CsoundSynthesizer>
