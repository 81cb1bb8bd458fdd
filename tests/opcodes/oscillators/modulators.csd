<CsoundSynthesizer>
<CsInstruments>
; Every shape of lfo, and the vibratos.
sr = 8000
ksmps = 10
nchnls = 16
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 lfo 1 + kramp, 90 - 200 * kramp, 0
  k2 lfo 0.5, 13 + 9 * kramp, 0
  a3 lfo 1 + kramp, 90 - 200 * kramp, 1
  k4 lfo 0.5, 13 + 9 * kramp, 1
  a5 lfo 1 + kramp, 90 - 200 * kramp, 2
  k6 lfo 0.5, 13 + 9 * kramp, 2
  a7 lfo 1 + kramp, 90 - 200 * kramp, 3
  k8 lfo 0.5, 13 + 9 * kramp, 3
  a9 lfo 1 + kramp, 90 - 200 * kramp, 4
  k10 lfo 0.5, 13 + 9 * kramp, 4
  a11 lfo 1 + kramp, 90 - 200 * kramp, 5
  k12 lfo 0.5, 13 + 9 * kramp, 5
  a13 lfo 1, 3
  k14 vibr 0.5, 20 + kramp, 2
  k15 vibrato 0.5 + kramp, 20, 0.7, 0.4, 11, 30, 17, 43, 2
  k16 vibrato 0.5, -20, 0.7, 0.4, 11, 30, 17, 43, 1, 0.3
  outc a1, a(k2), a3, a(k4), a5, a(k6), a7, a(k8), a9, a(k10), a11, a(k12), \
       a13, a(k14), a(k15), a(k16)
endin
</CsInstruments>
<CsScore>
f1 0 4096 10 1
f2 0 64 10 1 0.5 0.3
f3 0 17 -7 0.2 16 1
f4 0 4096 11 1
f5 0 1024 -19 1 0.5 270 0.5
i1 0 0.8
i1 1 0.2
</CsScore>
</CsoundSynthesizer>
