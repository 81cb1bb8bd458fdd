; Where Csound gives a wrong value or none, the manual's is given.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
0dbfs = 1

instr 1
  iPowers[] fillarray 8, 1024
  iBits[] log2 iPowers
  prints "R log2 %g %g\n", iBits[0], iBits[1]
  iFlat[] fillarray 3, 3
  scalearray iFlat, 2, 5
  prints "R scalearray %g %g\n", iFlat[0], iFlat[1]
  prints "R names %s %s\n", mton(5), mton(135)
  prints "R strsub %s\n", strsub("aéb", 4, 0)
  iHump betarand 1, 900, 900
  prints "R betarand %d\n", abs(iHump - 0.5) < 0.1 ? 1 : 0
  aEight = 8
  printf "R logbtwo %g\n", 1, k(logbtwo(aEight))
endin

instr 2
  kSilent xadsr 0.01, 0.01, 0, 0.05
  kReleased mxadsr 0.01, 0.01, 0, 0.05
  printf "R no sustain %.6f\n", timeinstk() == 9 ? 1 : 0, kSilent
  printf "R released %.6f\n", timeinstk() == 12 ? 1 : 0, kReleased
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0.1 0.1
</CsScore>
</CsoundSynthesizer>
; expect R log2 3 10
; expect R scalearray 2 2
; expect R names -1F 10D#
; expect R strsub béa
; expect R betarand 1
; expect R logbtwo 3
; expect R no sustain 0.000000
; expect R released 0.000000
