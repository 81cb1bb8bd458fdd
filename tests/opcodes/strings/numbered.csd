; Numbers that stand for strings, and strings among the values to print.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

strset 4, "12.5"

instr 1
  kCount timeinstk
  printks p4, 0, kCount
  printks "R %s\n", 0, "text"
  printf_i "R %d\n", 1, 7
  Sname strcpyk 4
  Sboth sprintfk "%s and %d", Sname, kCount
  printf "R %s\n", kCount, Sboth
endin
</CsInstruments>
<CsScore>
i 1 0 0.02 "R field %d\n"
</CsScore>
</CsoundSynthesizer>
