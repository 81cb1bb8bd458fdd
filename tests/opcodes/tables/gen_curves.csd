<CsoundSynthesizer>
<CsInstruments>
; The GEN routines for steps, lines and curves.
sr = 8000
ksmps = 10
nchnls = 15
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
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14, a15
endin
</CsInstruments>
<CsScore>
f1 0 129 -6 0 32 1 20 3 40 2 36 0.5
f2 0 128 6 1 40 -1 0 2 30 0
f3 0 64 6 0 40 1 80 3
f4 0 129 -8 0 32 1 20.5 3 0.5 2 75 0.5
f5 0 128 8 1 40 -1 30 2
f6 0 129 -16 1 64 3 2 30 0 -1 34 -4 0
f7 0 128 16 1 20.5 0 2 50.3 -2 -1 10 1 3
f8 0 128 16 0 150 2 1
f9 0 129 -17 0 1 30 2 60.7 -5
f10 0 128 17 0 1 30 2 128 5
f11 0 129 -25 0 1 40 16 100.5 0.4
f12 0 128 25 10 1 128 20
f13 0 129 25 0 1 50 3 128 20
f14 0 129 -27 0 1 40 16 40 -2 128 0.4
f15 0 128 27 5 1 60 -3
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
