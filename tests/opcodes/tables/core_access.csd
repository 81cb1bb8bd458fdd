; Reading and writing inside and outside a table.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1

instr 1
  aAt line -12, p3, 25
  kAt line -12, p3, 25
  outch 1, table:a(aAt, 1)
  outch 2, table:a(aAt, 1, 0, 2.5, 1)
  outch 3, table:a(aAt / 8, 1, 1, 0.1, 1)
  outch 4, table:a(aAt, 2, 0, 0, 1)
  outch 5, table:a(aAt, 2)
  outch 6, tablei:a(aAt, 1)
  outch 7, tablei:a(aAt, 1, 0, 2.5, 1)
  outch 8, tablei:a(aAt / 8, 1, 1, 0.1, 1)
  outch 9, tablei:a(aAt, 2, 0, 0, 1)
  outch 10, tablei:a(aAt, 2)
  outch 11, upsamp(table(kAt, 1))
  outch 12, upsamp(tablei(kAt, 1, 0, 0, 1))
  tablew kAt, kAt, 3
  tablew kAt, kAt / 8, 4, 1, 0, 1
  tablew aAt, aAt, 5, 0, 0, 2
  outch 13, tablei:a(phasor:a(700), 3, 1)
  outch 14, tablei:a(phasor:a(700), 4, 1)
  outch 15, tablei:a(phasor:a(700), 5, 1)
  tablew 9, 1, 1
  prints "R %g %g\n", table(1.9, 1), tablei(1.5, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 8 -2 1 5 2 7 3 8 4 6
f 2 0 6 -2 1 5 2 7 3 8
f 3 0 8 -2 0
f 4 0 8 -2 0
f 5 0 8 -2 0
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
