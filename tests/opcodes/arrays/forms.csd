; Filling, clearing, slicing and measuring.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kCount timeinstk
  kList[] fillarray kCount, 2, 3
  kGrid[][] init 2, 3
  kGrid fillarray 1, 2, 3, 4, 5, 6
  kAll[] passign 4
  iLength, Sname passign 5
  prints "R %g %g %s\n", i(kGrid, 1, 2), iLength, Sname
  printf "R %g %g %g %g %g\n", kCount, kList[0], kList[2], lenarray:k(kGrid, 2), kAll[1], p:k(3 + kCount % 2)
  Sall[] fillarray "a", "b", "c", "d", "e"
  Ssome[] slicearray_i Sall, 0, 4, 2
  printarray Ssome, "%s", "R names"
  prints "R %s %s\n", Ssome[1], Ssome[2]
  aSignals[] init 2
  aSignals[0] = a(kCount)
  out aSignals[0]
  clear aSignals
  out aSignals[0]
  kValues[] fillarray 4, 5
  clear kValues
  printf "R %g\n", kCount, kValues[1]
endin
</CsInstruments>
<CsScore>
i 1 0 0.03 7 8 "nine"
</CsScore>
</CsoundSynthesizer>
