<CsoundSynthesizer>
<CsInstruments>
; The GEN routines that plot a formula.
sr = 8000
ksmps = 10
nchnls = 21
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
  a17 tablei aindex, 17, 1
  a18 tablei aindex, 18, 1
  a19 tablei aindex, 19, 1
  a20 tablei aindex, 20, 1
  a21 tablei aindex, 21, 1
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14, a15, a16, a17, a18, a19, a20, a21
endin
</CsInstruments>
<CsScore>
f1 0 129 -3 -1 2 0.5 1 -2 0 0.3
f2 0 128 3 0 1 0 1
f3 0 128 -11 5
f4 0 129 -11 4 2 0.7
f5 0 128 11 3 -1 -1.4
f6 0 128 -11 3 2 -1
f7 0 129 -12 20
f8 0 129 -12 -3
f9 0 129 -13 1 1 1 0.5 -0.3 0 0.2
f10 0 129 13 2 1.5 0 1 1 0.4
f11 0 129 -14 1 1 1 0.5 -0.3 0 0.2
f12 0 129 14 1 2 0 1 1 0.4
f13 0 129 -15 1 1 1 30 0.5 100 2 -40 0.3 10
f15 0 129 15 1 0.8 0 0 1 45 1 60
f17 0 64 -51 3 2 100 40 1 1.2 1.5
f18 0 129 "tanh" -3 2 0
f19 0 128 "tanh" -1 1 1
f20 0 129 "exp" 0 2 1
f21 0 129 "exp" -4 1
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
