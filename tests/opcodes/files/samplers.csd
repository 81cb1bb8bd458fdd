<CsoundSynthesizer>
<CsInstruments>
; Samplers, with the loops, rates and pitches that their files give.
sr = 8000
ksmps = 10
nchnls = 20
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 loscil 0.5, 1, 1, 1
  a2 loscil 0.5, 60, 1
  a3 loscil aramp, 0.7 + kramp, 1, 1, 1
  a4 loscil 0.5, 1.3, 1, 1, 1, 50, 210.5
  a5 loscil 0.5, 1.3, 1, 1, 2, 50, 210
  a6 loscil 0.5, 500, 3
  a7 loscil 0.5, 100, 3, 0, 0
  a8, a9 loscil 0.5, 300, 2
  a10 loscil3 0.5, 60, 1
  a11 loscil3 aramp, 500, 3
  a12, a13 loscil3 0.5, 1.4, 2, 1, 2, 30, 200
  a14, a15 loscil3 0.5, 0.8, 2, 1, 0
  a16 lposcil 0.5, 1, 20, 300, 3
  a17, a18 flooper 0.5, 4, 0.01, 0.03, 0.01, 2
  a19, a20 flooper2 0.5, 1.2, 0.01, 0.05, 0.01, 2
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14, a15, a16, a17, a18, a19, a20
endin
</CsInstruments>
<CsScore>
f1 0 0 1 "chirp.wav" 0 0 0
f2 0 0 1 "stereo.wav" 0 0 0
f3 0 512 1 "looped.aiff" 0 0 0
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: all
