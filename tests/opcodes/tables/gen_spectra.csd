<CsoundSynthesizer>
<CsInstruments>
; The GEN routines that work on spectra.
sr = 8000
ksmps = 10
nchnls = 14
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
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14
endin
</CsInstruments>
<CsScore>
f90 0 256 -7 0.3 100 1 0 -1 156 0
f91 0 256 -10 1 0.5 0.3
f92 0 32 -9 1 1 40 2 0.5 10
f93 0 16 -2 1 1 0 0.5 3.2 0.3 0.2 -5 0.1 0.4 7.7 0.8
f1 0 128 -30 90 2 9
f2 0 512 30 90 0 20 16000
f3 0 128 -30 90 1.3 6.6 0 1
f4 0 128 -30 90 1.5 6.5
f5 0 128 -31 91 1 1 0 3 0.5 0.3
f6 0 64 31 91 2 1 0.1
f7 0 128 -32 91 1 1 0 92 3 0.5 0.3 -90 1.5 0.2 0.6
f8 0 129 32 -90 -2.5 1 0.1
f9 0 128 -33 93 3 0.5
f10 0 128 33 93 9 1 -0.008
f11 0 128 -34 93 3 0.5
f12 0 129 34 93 4 1 100
f13 0 1024 "padsynth" 200 60 1 1 1 1 1 0.5 0.3
f14 0 1024 "padsynth" 300 90 0.5 1.1 3 2 1 0 0.3
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
