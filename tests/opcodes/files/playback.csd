<CsoundSynthesizer>
<CsInstruments>
; Sound files at any speed, with each interpolation.
sr = 8000
ksmps = 10
nchnls = 27
0dbfs = 32768
strset 3, "chirp.wav"

instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 soundin "chirp.wav"
  a2, a3 soundin "stereo.wav", 0.0123
  a4 soundin 3, -0.01, 0, p4
  a5 diskin "chirp.wav"
  a6 diskin "looped.aiff", 1.3 - 3 * kramp, 0.01, 1, 0, p4
  a7, a8 diskin "stereo.wav", -0.7, 0.06
  a9 diskin2 "chirp.wav", 0.77, -0.003
  a10 diskin2 "chirp.wav", 0.77, 0, 1, 0, 1
  a11, a12 diskin2 "stereo.wav", 2 * kramp, 0.2, 1, 0, 2, 512, p4
  a13 diskin2 "chirp.wav", 0.61, 0, 1, 0, 8
  a14 diskin2 "chirp.wav", 1.1 + kramp, 0, 1, 0, 16
  a15 diskin2 "chirp.wav", -2.3, 0.05, 0, 0, 64
  acubic[] diskin2 "stereo.wav", 0.9, 0, 1
  alinear[] diskin "stereo.wav", 0.9, 0, 1
  a16 = acubic[0] - acubic[1]
  a17 = alinear[0] - alinear[1]
  a18 diskin2 7, 1, 0, 1, -1
  a19 diskin2 7, 1, 0, 1, -2
  a20 diskin2 7, 1, 0, 1, -3
  a21 diskin2 7, 1, 0, 1, -4
  a22 diskin2 7, 1, 0, 1, -5
  a23 diskin2 7, 1, 0, 1, -6
  a24 diskin2 7, 1, 0, 1, -8
  a25 diskin2 7, 1, 0, 1, -9
  a26, a27 diskin2 7, 1, 0, 1, -5
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14, a15, a16, a17, a18, a19, a20, a21, a22, a23, a24, \
       a25, a26, a27
endin
</CsInstruments>
<CsScore>

i1 0 0.04 0
i1 0.05 0.15 1
</CsScore>
</CsoundSynthesizer>
