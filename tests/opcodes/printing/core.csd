; Formats, and when each opcode prints.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  prints "R %d|%5d|%-5d|%05d|%x|%c|%s|%8s|%%|%!%n", 2.6, -3, 4, -5, 255, 65, "text", "pad"
  prints "R %f|%.2f|%8.3f|%e|%g|%g|%g|%+g\n", 1 / 3, 2.675, -1, 12345.678, 100000, 1000000, 0.00001234, 0.5
  printf_i "R %s\n", 1, sprintf("%03d:%s", 7, "x")
  printf_i "R never\n", 0
  printks "R every %d\n", 0.05, timeinstk()
  printf "R when %d\n", int(timeinsts() * 20), timek()
  print p3
endin
</CsInstruments>
<CsScore>
i 1 0.01 0.2
</CsScore>
</CsoundSynthesizer>
