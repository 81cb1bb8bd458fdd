; Printing in every period, and the types of variables.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kCount timeinstk
  Sformat sprintfk "R period %d: %%s %%5.2f", kCount
  println Sformat, "a third", kCount / 3
  printsk "R %d %x", kCount * 1.5, 255
  printsk " and 100%%"
  println ""
  kList[] init 2
  aSignal = 0
  fStream pvsinit 64
  iValue = 3
  prints "R "
  print_type kCount
  prints "R "
  print_type kList
  prints "R "
  print_type aSignal
  prints "R "
  print_type fStream
  prints "R "
  print_type Sformat
  prints "R "
  print_type iValue
  prints "R "
  print_type 3
  prints "R "
  print_type p4
  prints "R "
  print_type sr
endin
</CsInstruments>
<CsScore>
i 1 0 0.03 5
</CsScore>
</CsoundSynthesizer>
