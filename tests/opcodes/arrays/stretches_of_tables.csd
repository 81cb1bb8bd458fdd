; Mixing, slicing, setting, filtering and summing tables, and the `tb` opcodes.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
giCount ftgen 1, 0, 8, -2, 1, 2, 3, 4, 5, 6, 7, 8
giTens ftgen 2, 0, -5, -2, 10, 20, 30, 40, 50
giRatios ftgen 3, 0, 16, -2, 1, 1/2, 1/3, 1/4, 1/5, 1/6, 1/7, 3/8, 1/9, 7/5, 1/16, 0, -0.25, 0.33333, 0.3333, 0.123

opcode showTable, 0, Si
  Sname, iTable xin
  printsk "R %s", Sname
  kIndex = 0
  while kIndex <= ftlen(iTable) do
    printsk " %.6g", tab:k(kIndex, iTable)
    kIndex += 1
  od
  println ""
endop

instr 1
  iMixed ftgen 10, 0, 8, -2, 0
  tableimix 10, 1, 9, 1, 6, 1, 2, 3, 0.5
  showTable "forwards", 10
  iBack ftgen 11, 0, 8, -2, 0
  tableimix 11, -1.5, -3.3, 1, 1.7, 1, 2, 0, 1
  showTable "backwards", 11
  iOwn ftgen 12, 0, 8, -2, 1, 2
  tablemix 12, 1, 5, 12, 0, 1, 12, 1, 0.5
  showTable "into a source", 12

  kCount timeinstk
  iSlice ftgen 13, 0, -3, -2, 0
  ftslicei 1, 13, 1, 7, 2
  showTable "slice", 13
  ftslice 12, 12, kCount, 7, 2
  showTable "own slice", 12
  ftslice 1, 11, 4 + kCount, -1
  showTable "tail", 11
  iSet ftgen 14, 0, 8, -2, 0
  ftset 14, 9, 1, -1, 2
  ftset 14, kCount, 4, 20, 3
  showTable "set", 14

  iFiltered ftgen 15, 0, 16, -2, 0
  iSteps ftgen 16, 0, 32, -2, 0
  prints "R %d\n", tablefilteri(16, 3, 3, 1)
  ; At init Csound overwrites the last two inputs, even if they are constants.
  kMode = kCount
  kLimit = 6
  println "R %d", tablefilter(15, 3, kMode, kLimit)
  showTable "filtered", 15
  showTable "steps", 16

  println "R sums %g %g %g %g", tabsum(1), tabsum(1, 1.6, 3.6), tabsum(1, 6, kCount), tabsum(1, 0, 8)
  iArray[] tab2array 1, 1, 6, 2
  kArray[] tab2array 1, kCount, 7, 3
  println "R arrays %d %g %d %g", lenarray(iArray), iArray[2], lenarray:k(kArray), kArray[1]
  copy2ftab kArray, 13
  kBack[] init 3
  copy2ttab kBack, 13
  println "R copies %g %g %g", kBack[0], kBack[1], kBack[2]
endin

instr 2
  tb0_init 1
  tb1_init 2
  tb2_init 3
  tb3_init 1
  tb4_init 2
  tb5_init 3
  tb6_init 1
  tb7_init 2
  tb8_init 3
  tb9_init 1
  tb10_init 2
  tb11_init 3
  tb12_init 1
  tb13_init 2
  tb14_init 3
  tb15_init 1
  prints "R %g %g %g %g %g %g %g %g\n", tb0(2.7), tb1(1), tb2(2), tb3(8), tb4(4), tb5(5), tb6(6), tb7(0)
  kIndex timeinstk
  println "R %g %g %g %g", tb8(kIndex), tb9(kIndex + 0.5), tb10(kIndex), tb11(kIndex)
  println "R %g %g %g %g", tb12(kIndex), tb13(kIndex), tb14(kIndex), tb15(kIndex)
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
i 2 0.02 0.02
</CsScore>
</CsoundSynthesizer>
