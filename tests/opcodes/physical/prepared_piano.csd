; The second note strikes the strings of the first again, and the third has new ones.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 7
0dbfs = 2

giRattles ftgen 0, 0, 16, -2, 2, 0.6, 2, 150, 0.00001, 0.8, 1, 100, 0.0001
giRubbers ftgen 0, 0, 16, -2, 2, 0.7, 2, 800, 1000, 0.45, 1, 300, 100

instr 1
  kEnd = timeinsts() < 0.02 ? 2 : 1
  outch 1, prepiano:a(p5, 2, 10, p4, 3, 0.002, 2, 2, 1, 5000, -0.01, p6, 40, 0, 0)
  outch 2, prepiano:a(900, 2.6, -30, 6, 0.4, 0.02, 1, 3, 2, 3000, 0, 0.3, 20, 37, 5)
  outch 3, prepiano:a(900, 2, 10, 1, 1, 0.002, 3, kEnd, 1, 5000, 0, 0.3, 20, 0, 0)
  aLeft, aRight prepiano p5, 3, 10, p4, 3, 0.002, 2, 2, p6 * 9, 5000 * p6, -0.01, 0.2, 40, 23, 9
  outch 4, aLeft
  outch 5, aRight
  outch 6, prepiano:a(p5, 2, 10, p4, 3, 0.002, 2, 2, 1, 5000, 0, 0.3, 20, 0, 0, giRattles)
  aLeft, aRight prepiano p5, 2, 10, p4, 3, 0.002, 2, 2, 1, 5000, 0, 0.3, 20, 0, 0, 0, giRubbers
  outch 7, aLeft
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 1 600 0.11
i 1 0.06 0.05 -1 700 0.4
i 1 0.12 0.05 3 800 0.2
</CsScore>
</CsoundSynthesizer>
