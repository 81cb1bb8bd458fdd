<CsoundSynthesizer>
<CsInstruments>
; The GEN routines that read other tables.
sr = 8000
ksmps = 10
nchnls = 10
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
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10
endin
</CsInstruments>
<CsScore>
f90 0 64 -10 0.2 0.1 -0.3 0.5
f91 0 129 -7 -4 50 0.1 30 -0.2 48 7
f1 0 65 4 90 0
f2 0 33 4 90 1
f3 0 17 -4 91 1
f4 0 128 -18 90 1 0 127 91 -0.5 20 60
f5 0 129 18 91 2 10 100
f6 0 64 -24 90 -3 5
f7 0 65 24 90 1 2
f8 0 128 -52 2 90 0 1 91 3 2
f9 0 64 -52 1 90 -5 1
f10 0 64 52 1 90 50 -1
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
