<CsoundSynthesizer>
<CsInstruments>
; Loops over a table, and a recorded loop.
sr = 8000
ksmps = 10
nchnls = 14
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 lphasor 0.7 + kramp, 30, 90.5, 0, 5
  a2 lphasor 0.7 + kramp, 30, 90.5, 1, 5
  a3 lphasor 0.7 + kramp, 30, 90.5, 2, 5
  a4 lphasor 0.7 + kramp, 30, 90.5, 3, 5
  a5 lphasor 1 - 2 * aramp, 30, 90.5, 3, 40, p4
  a6 lposcil 0.5, 1.3, 0, 0, 1
  a7 lposcil kramp, 0.7 + kramp, 20 + 30 * kramp, 200.5, 1, 33
  a8 lposcil3 0.5, 0.7, 20, 200.5, 1
  awave oscili 1, 200 + 300 * kramp, 1
  a9, k10 sndloop awave, 1.3, (kramp > 0.1 && kramp < 0.5) || kramp > 0.6 ? 1 : 0, 0.02, 0.005
  a11, k12 sndloop awave, -0.7, 1, 0.03, 0.02
  a13, k14 sndloop awave, 1, kramp > 0.7 ? 1 : 0, 0.03, 0.01
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a(k10), a11, a(k12), \
       a13, a(k14)
endin
</CsInstruments>
<CsScore>
f1 0 256 10 1 0.5 0.3 0 0 0 0.4
i1 0 0.2 0
i1 0.25 0.1 1
</CsScore>
</CsoundSynthesizer>
