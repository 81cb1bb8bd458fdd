<CsoundSynthesizer>
<CsInstruments>
; Cubic and sinc interpolation, and tables chosen at control rate.
sr = 8000
ksmps = 10
nchnls = 18
0dbfs = 1


instr 1
  aindex line -3.1, p3, 12.2
  kindex line -3.1, p3, 12.2
  ktable = kindex < 4 ? 1 : 2
  a1 table3 aindex, 1
  a2 table3 aindex / 8, 2, 1, 0.1, 1
  a3 table3 aindex, 3, 0, 0, 1
  k4 table3 kindex, 1
  a5 ptable aindex, 3, 0, 0, 1
  k6 ptablei kindex / 9, 3, 1
  a7 ptable3 aindex, 3
  a8 tablekt aindex, ktable
  k9 tablekt kindex / 8, ktable, 1, 0.1, 1
  a10 tableikt aindex, ktable, 0, 1.5, 1
  k11 tableikt kindex, ktable
  a12 tablexkt aindex, ktable, 0, 2
  a13 tablexkt aindex, ktable, 0, 4, 0, 0.5, 1
  a14 tablexkt aindex / 9, 4, 0, 8, 1
  a15 tablexkt aindex / 9, 4, 1.7, 18, 1, 0.2, 1
  a16 tablexkt aindex, ktable, 0, 3
  a17 tablexkt aindex, ktable, 0, 5
  a18 tablexkt aindex, ktable, 0, 6
  prints "R %f %f %f %f\n", table3:i(2.3, 1), ptable:i(2.3, 3), ptablei:i(2.3, 3), ptable3:i(2.3, 3)
  outc a1, a2, a3, a(k4), a5, a(k6), a7, a8, a(k9), a10, a(k11), a12, \
       a13, a14, a15, a16, a17, a18
endin
</CsInstruments>
<CsScore>
f1 0 8 -2 1 -2 4 3 -8 5 6 9
f2 0 9 -2 3 1 4 1 5 9 2 6 5
f3 0 -10 -2 2 7 1 8 2 8 1 8 2 8
f4 0 64 10 1 0.5 0.3
f5 0 8 -2 0
f6 0 8 -2 0
f7 0 4 -2 1 2 1 2
f8 0 8 -2 0
f9 0 16 -2 0
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 13 15
