<CsoundSynthesizer>
<CsInstruments>
; Tables from files.
sr = 8000
ksmps = 10
nchnls = 10
0dbfs = 4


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
f1 0 0 1 "chirp.wav" 0 0 0
f2 0 256 -1 "chirp.wav" 0.01 4 1
f3 0 513 -1 "chirp.wav" -0.005 0 0
f4 0 0 -1 "stereo.wav" 0 0 0
f5 0 0 -1 "stereo.wav" 0.02 0 2
f6 0 0 -1 7 0 -4 0
f7 0 128 1 7 0 -3 0
f8 0 0 -23 "numbers.txt"
f9 0 4 23 "numbers.txt"
f10 0 0 28 "path.txt"
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
