; Numbers and lines from files. plain.bin is twelve 32-bit floats, (n * n - 30) / 7.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
giText fiopen "./statements.txt", 1

instr 1
  kText readk "words.txt", 8, 0
  kByte, kNext readk2 "plain.bin", 1, 0.025
  k1, k2, k3 readk3 "plain.bin", 4, 0.02
  k4, k5, k6, k7 readk4 "plain.bin", 6, 0.04
  kWide readk "plain.bin", 5, 0
  println "R %g %g %g %g %g %g %g %g %g %g %d", kText, kByte, kNext, k1, k2, k3, k4, k5, k6, k7, kWide
endin

instr 2
  i1, i2, i3, i4, i5, i6 init -1
  fini "statements.txt", 0, 0, i1, i2, i3
  fini giText, 0, 1, i4, i5, i6
  prints "R %g %g %g %g %g %g\n", i1, i2, i3, i4, i5, i6
endin

instr 3
  Sfirst, iLine readfi "words.txt"
  prints "R %d %d\n", iLine, strlen(Sfirst)
  Sline, kLine readf "words.txt"
  println "R %d %d", kLine, strlenk(Sline)
endin
</CsInstruments>
<CsScore>
i 1 0 0.12
i 2 0.12 0.01
i 2 + .
i 2 + .
i 2 + .
i 3 0.2 0.04
</CsScore>
</CsoundSynthesizer>
