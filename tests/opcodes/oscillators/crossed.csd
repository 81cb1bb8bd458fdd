<CsoundSynthesizer>
<CsInstruments>
; Oscillators that modulate each other.
sr = 8000
ksmps = 10
nchnls = 24
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1, a2 crossfm 1, 1.41, 0.4 * kramp, 0.3, 110, 1, 2
  a3, a4 crossfm 1 + aramp, 2 - aramp, 0.2, 0.3 * aramp, 110, 2, 1, 0.2, -1
  a5, a6 crossfmi 1, 1.41, 0.4 * kramp, 0.3, 110, 1, 2
  a7, a8 crossfmi 1 + aramp, 2 - aramp, 0.2, 0.3 * aramp, 110, 2, 1, 0.2, -1
  a9, a10 crosspm 1, 1.41, 0.4 * kramp, 0.3, 110, 1, 2
  a11, a12 crosspm 1 + aramp, 2 - aramp, 0.2, 0.3 * aramp, 110, 2, 1, 0.2, -1
  a13, a14 crosspmi 1, 1.41, 0.4 * kramp, 0.3, 110, 1, 2
  a15, a16 crosspmi 1 + aramp, 2 - aramp, 0.2, 0.3 * aramp, 110, 2, 1, 0.2, -1
  a17, a18 crossfmpm 1, 1.41, 0.4 * kramp, 0.3, 110, 1, 2
  a19, a20 crossfmpm 1 + aramp, 2 - aramp, 0.2, 0.3 * aramp, 110, 2, 1, 0.2, -1
  a21, a22 crossfmpmi 1, 1.41, 0.4 * kramp, 0.3, 110, 1, 2
  a23, a24 crossfmpmi 1 + aramp, 2 - aramp, 0.2, 0.3 * aramp, 110, 2, 1, 0.2, -1
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, \
       a13, a14, a15, a16, a17, a18, a19, a20, a21, a22, a23, a24
endin
</CsInstruments>
<CsScore>
f1 0 4096 10 1
f2 0 64 10 1 0.5 0.3
f3 0 17 -7 0.2 16 1
f4 0 4096 11 1
f5 0 1024 -19 1 0.5 270 0.5
i1 0 0.05
i1 0.1 0.05
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 3 4 7 8 11 12 15 16 19 20 23 24
