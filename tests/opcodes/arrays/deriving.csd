; Arrays from ranges and from other arrays, and their sums and extremes.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 100

instr 1
  iUp[] genarray 1, 2, 0.3
  iDown[] genarray 5, 1, -2
  iSlice[] slicearray iUp, 1, 3, 2
  iRoots[] maparray iUp, "sqrt"
  iRandom[] maparray iUp, "rnd"
  iValues[] fillarray 3, 9, 1, 9, 1
  iMost, iMostAt maxarray iValues
  iLeast, iLeastAt minarray iValues
  prints "R %g %g %g %g\n", iMost, iMostAt, iLeast, iLeastAt
  prints "R %g %g %g %g\n", sumarray:i(iUp), sum:i(iDown), product:i(iSlice), minarray:i(iRoots)
  prints "R %g\n", sumarray:i(iRandom)
  scalearray iValues, 0, 1, 1, 3
  prints "R %g %g %g %g\n", iValues[0], iValues[1], iValues[2], iValues[3]
  trim_i iValues, 7
  prints "R %g %g\n", lenarray(iValues), sumarray:i(iValues)
  trim iValues, 2
  prints "R %g %g\n", lenarray(iValues), sumarray:i(iValues)
  SWords[] fillarray "a", "b", "c", "d"
  SSome[] slicearray SWords, 1, 2
  printf "R %g\n", 1, lenarray:k(SSome)
  kRamp init 4
  kRamp line 4, p3, 9
  kCounted[] init 4
  kCounted genarray 1, kRamp
  kFixed[] genarray_i 1, 8, 2
  kFixedSlice[] slicearray_i kFixed, 1, 2
  kFixedRoots[] maparray_i kFixed, "sqrt"
  kWave[] fillarray 0, 5, 6, 7
  kWave[0] = kRamp
  kSlice[] slicearray kWave, 0, 2
  kRoots[] maparray kWave, "sqrt"
  kMost, kMostAt maxarray kWave
  kLeast, kLeastAt minarray kWave
  kStretched[] = kWave
  scalearray kStretched, -1, kRamp
  kTrimmed[] fillarray 1, 2, 3, 4, 5, 6, 7, 8
  trim kTrimmed, 10 - kRamp
  aTones[] init 3
  aTones[1] oscili 1, 200
  aTones[2] oscili 1, 310
  aPair[] init 2
  aPair slicearray aTones, 1, 2
  outch 1, upsamp(sumarray:k(kCounted))
  outch 2, upsamp(sum:k(kSlice))
  outch 3, upsamp(product:k(kSlice))
  outch 4, upsamp(sumarray:k(kRoots))
  outch 5, upsamp(sumarray:k(kFixedSlice))
  outch 6, upsamp(sumarray:k(kFixedRoots))
  outch 7, upsamp(kMost + kMostAt)
  outch 8, upsamp(kLeast + kLeastAt)
  outch 9, upsamp(maxarray:k(kWave))
  outch 10, upsamp(kStretched[1] + kStretched[3])
  outch 11, upsamp(sumarray:k(kTrimmed))
  outch 12, sumarray:a(aPair)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
