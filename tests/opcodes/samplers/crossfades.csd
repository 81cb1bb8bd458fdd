<CsoundSynthesizer>
<CsInstruments>
; Crossfaded loops in each mode.
sr = 8000
ksmps = 10
nchnls = 8
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 flooper 0.5, 1, 0.01, 0.03, 0.01, 1
  a2 flooper kramp, 1.7 - 3 * kramp, 0.005, 0.02, 0.015, 1
  a3 flooper2 0.5, 1.3, 0.01, 0.05, 0.01, 1, 0.004, 0
  a4 flooper2 kramp, 0.8 + kramp, 0.01 + 0.02 * kramp, 0.06 - 0.01 * kramp, 0.004 + 0.005 * kramp, 1, 0.02, 0, 2, p4
  a5 flooper2 0.5, 1.3, 0.01, 0.05, 0.01, 1, 0.004, 1
  a6 flooper2 kramp, 0.8 + kramp, 0.01 + 0.02 * kramp, 0.06 - 0.01 * kramp, 0.004 + 0.005 * kramp, 1, 0.02, 1, 2, p4
  a7 flooper2 0.5, 1.3, 0.01, 0.05, 0.01, 1, 0.004, 2
  a8 flooper2 kramp, 0.8 + kramp, 0.01 + 0.02 * kramp, 0.06 - 0.01 * kramp, 0.004 + 0.005 * kramp, 1, 0.02, 2, 2, p4
  outc a1, a2, a3, a4, a5, a6, a7, a8
endin
</CsInstruments>
<CsScore>
f1 0 1024 10 0 0 1 0 0 0 0 0.5 0 0 0 0 0.3
f2 0 65 9 0.25 1 0
i1 0 0.3 0
i1 0.35 0.1 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: all
