; Offsets, scaled indices, and tables from arrays and named routines.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 5
0dbfs = 1

giWave ftgen 1, 0, 16, 10, 1, 0.5

instr 1
  kIndex line 0, p3, 15
  aIndex line 0, p3, 0.9
  outch 1, tableikt:a(aIndex, 1, 1)
  iValues[] fillarray 0.1, 0.5, -0.3, 0.9
  iCopy ftgen 0, 0, 4, -2, iValues
  outch 2, table:a(aIndex, iCopy, 1)
  iCurve ftgentmp 0, 0, 65, "tanh", -2, 2, 0
  outch 3, tablei:a(aIndex, iCurve, 1)
  iFile ftgentmp 0, 0, 256, 1, "../files/chirp.wav", 0, 0, 0
  outch 4, tablei:a(aIndex, iFile, 1)
  iOnce ftgenonce 0, 0, 256, 1, "../files/chirp.wav", 0, 0, 0
  outch 5, tablei:a(aIndex, iOnce, 1)
  tablew kIndex, 1, iCopy, 0, 2
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
