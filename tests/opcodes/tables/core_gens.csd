; Each GEN routine, read to its guard point.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 27
0dbfs = 1

instr 1
  aAt line 0, p3, 1
  outch 1, tablei:a(aAt, 1, 1)
  outch 2, tablei:a(aAt, 2, 1)
  outch 3, tablei:a(aAt, 3, 1)
  outch 4, tablei:a(aAt, 4, 1)
  outch 5, tablei:a(aAt, 5, 1)
  outch 6, tablei:a(aAt, 6, 1)
  outch 7, tablei:a(aAt, 7, 1)
  outch 8, tablei:a(aAt, 8, 1)
  outch 9, tablei:a(aAt, 9, 1)
  outch 10, tablei:a(aAt, 10, 1)
  outch 11, tablei:a(aAt, 11, 1)
  outch 12, tablei:a(aAt, 12, 1)
  outch 13, tablei:a(aAt, 13, 1)
  outch 14, tablei:a(aAt, 14, 1)
  outch 15, tablei:a(aAt, 15, 1)
  outch 16, tablei:a(aAt, 16, 1)
  outch 17, tablei:a(aAt, 17, 1)
  outch 18, tablei:a(aAt, 18, 1)
  outch 19, tablei:a(aAt, 19, 1)
  outch 20, tablei:a(aAt, 20, 1)
  outch 21, tablei:a(aAt, 21, 1)
  outch 22, tablei:a(aAt, 22, 1)
  outch 23, tablei:a(aAt, 23, 1)
  outch 24, tablei:a(aAt, 24, 1)
  outch 25, tablei:a(aAt, 25, 1)
  outch 26, tablei:a(aAt, 26, 1)
  outch 27, tablei:a(aAt, 27, 1)
  iFirst ftgen 0, 0, 16, 10, 1
  iSecond ftgen 0, 0, 17, -7, 0, 16, 1
  prints "R %d %d %d %d %d %d\n", iFirst, iSecond, ftlen(iSecond), ftlen(2), ftlen(4), ftlen(5)
endin
</CsInstruments>
<CsScore>
f 1 0 8 -2 1 2 3
f 2 0 0 -2 1 2 3
f 3 0 9 2 1 2 3 4 5 6 7 8 9
f 4 0 10 -2 1 2 3 4 5 6 7 8 9 10 11
f 5 0 -7 -2 1 2 3
f 6 0 64 5 1 20 0.1 0 0.5 44 2
f 7 0 65 -5 1 64 0.1
f 8 0 64 7 1 20.7 0.1 0 0.5 30 2
f 9 0 65 -7 1 80 3
f 10 0 50 -7 1 50 3
f 11 0 64 9 1 1 0 2.5 0.3 90
f 12 0 65 9 0.5 1 30
f 13 0 64 19 1 1 270 1 3 0.2 0 0
f 14 0 64 10 1 0 0.3
f 15 0 50 -10 1 0 0.3
f 16 0 64 -20 1 0.8
f 17 0 64 -20 2 0.8
f 18 0 64 -20 3 0.8
f 19 0 64 -20 4 0.8
f 20 0 64 -20 5 0.8
f 21 0 64 -20 6 0.8
f 22 0 64 -20 7 0.8
f 23 0 64 -20 8 0.8
f 24 0 64 -20 9 0.8
f 25 0 65 -20 6 1 2
f 26 0 64 20 7 1 5
f 27 0 64 -20 9 1 2
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
