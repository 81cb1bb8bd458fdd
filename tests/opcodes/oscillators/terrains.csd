; Every curve, with tables of several sizes.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1

giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3
giOther ftgen 0, 0, 4096, 10, 1, 0, 0.4
giOdd ftgen 0, 0, -1000, 10, 1, 1

instr 1
  kHz line 103, p3, 171
  kX line 0.11, p3, 0.93
  kTurn line 0, p3, 4
  kShape line -0.4, p3, 1.7
  kTable = kX < 0.5 ? giWave : giOther
  outch 1, wterrain(0.5, kHz, kX, -0.3, 0.4, kShape, giWave, giOdd)
  outch 2, wterrain(kX, -kHz, 0.21, kX, -1.3, 0.2, giOther, giWave)
  outch 3, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 0, kShape)
  outch 4, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 1, kShape)
  outch 5, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 2, kShape)
  outch 6, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 3, kShape)
  outch 7, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 4, kShape)
  outch 8, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 5, kShape)
  outch 9, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 6, kShape)
  outch 10, wterrain2(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 7, kShape)
  outch 11, wterrain2(0.5, -kHz, 0.13, kX, 0.4, 0.7, 0, giWave, kTable, kX * 14 - 4, 0.3)
  outch 12, sterrain(0.5, kHz, kX, 0.37, 0.4, 0.7, kTurn, kTable, giOdd, 4, 4, 2, 1, 1.5, 1.5, 1, 4)
  outch 13, sterrain(0.5, kHz, 0.13, 0.37, 0.4, 0.7, 0, giWave, kTable, 3.7, 5.2, kShape + 1.5, 2, 2.5, 1.2, 0.9, 0)
  outch 14, sterrain(0.5, -kHz, 0.13, 0.37, 0.4, 0.7, 0, giWave, giWave, kTurn + 1, 3, -1.5, 1, 2, -1.2, 0.9, 2.5)
  outch 15, sterrain(0.5, kHz, 0.13, 0.37, 0.4, 0.7, 0, giWave, giWave, 1, 7, 2, 1, 2, int(kTurn) % 2, 0.9, -1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
