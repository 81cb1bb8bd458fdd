<CsoundSynthesizer>
<CsInstruments>
; Random tables, and tables to draw from.
sr = 8000
ksmps = 10
nchnls = 16
0dbfs = 1


instr 1
  aindex line 0, p3, 1
  a1 tablei aindex, 1, 1
  a2 tablei aindex, 2, 1
  a3 tablei aindex, 3, 1
  a4 tablei aindex, 4, 1
  a5 tablei aindex, 5, 1
  a6 tablei aindex, 6, 1
  a7 tablei aindex, 7, 1
  a8 tablei aindex, 8, 1
  a9 tablei aindex, 9, 1
  a10 tablei aindex, 10, 1
  a11 tablei aindex, 11, 1
  a12 tablei aindex, 12, 1
  a13 tablei aindex, 13, 1
  a14 tablei aindex, 14, 1
  a15 tablei aindex, 15, 1
  a16 tablei aindex, 16, 1
  prints "R %f\n", unirand:i(1)
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14, a15, a16
endin
</CsInstruments>
<CsScore>
f90 0 16 -7 3 5 0 11 4
f1 0 32 -21 1 2
f2 0 32 -21 2 2
f3 0 32 -21 3 2
f4 0 32 -21 4 2
f5 0 32 -21 5 2
f6 0 32 -21 6 2
f7 0 32 -21 7 2
f8 0 32 -21 8 2
f9 0 32 -21 9 2 1.5 2.5
f10 0 32 -21 10 2 1.5
f11 0 32 -21 11 2
f12 0 33 -21 1
f13 0 -20 21 3
f14 0 256 -40 90
f15 0 64 -41 1 25 2 37.5 3 37.5
f16 0 64 -42 0 1 0.3 10 20 0.7
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
