; What the manual promises of arrays, and Csound 6.18 refuses or gets wrong. The values are worked out from the definitions.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  iComplex[] fillarray 1, 2, -3, 4, 5, -6
  iBins[] fft iComplex
  prints "R fft %.3f %.3f %.3f %.3f %.3f %.3f\n", iBins[0], abs(iBins[1]), iBins[2], iBins[3], iBins[4], iBins[5]
  iBack[] fftinv iBins
  prints "R back %.3f %.3f %.3f %.3f %.3f %.3f\n", iBack[0], iBack[1], iBack[2], iBack[3], iBack[4], iBack[5]
  iThree[] fillarray 1, 2, 4
  iCosines[] dct iThree
  iBack dctinv iCosines
  prints "R dct %.3f %.3f %.3f back %.3f %.3f %.3f\n", iCosines[0], iCosines[1], iCosines[2], iBack[0], iBack[1], iBack[2]
  iTall[] setcol iThree, 1
  prints "R columns %d %d %d %d %d %d\n", iTall[0][0], iTall[0][1], iTall[1][0], iTall[1][1], iTall[2][0], iTall[2][1]
  iWide[] setrow fillarray(7, 8), 0
  iWide setrow iThree, 1
  prints "R widened %d %d %d %d %d %d\n", iWide[0][0], iWide[0][1], iWide[0][2], iWide[1][0], iWide[1][1], iWide[1][2]
  iHeights[] bpf iThree, 0, 0, 3, 30
  prints "R bpf %d %d %d\n", iHeights[0], iHeights[1], iHeights[2]

  kThree[] fillarray 1, 2, 4
  iLength lentab kThree
  prints "R lentab %d\n", iLength
  kPhases[] unwrap kThree
  println "R unwrap %.3f %.3f %.3f", kPhases[0], kPhases[1], kPhases[2]
  kY, kZ bpfcos 1.5, kThree, kThree, kThree * 2
  println "R bpfcos %g %g", kY, kZ
  kGrid[][] init 3, 2
  println "R lentab %d", lentab:k(kGrid, 2)
  aOdd = 0
  vaset -exp(1000), 3, aOdd
  vaset exp(1000), 5, aOdd
  aCount = qinf(aOdd)
  println "R qinf %d %d", aCount[0], aCount[1]
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
; expect R fft 3.000 0.000 8.660 9.928 -8.660 -3.928
; expect R back 1.000 2.000 -3.000 4.000 5.000 -6.000
; expect R dct 14.000 -5.196 1.000 back 1.000 2.000 4.000
; expect R columns 0 1 0 2 0 4
; expect R widened 7 8 0 1 2 4
; expect R bpf 10 20 30
; expect R lentab 3
; expect R unwrap 1.000 2.000 -2.283
; expect R bpfcos 1.5 3
; expect R lentab 2
; expect R qinf -2 0
