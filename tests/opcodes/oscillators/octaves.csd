<CsoundSynthesizer>
<CsInstruments>
; hsboscil as its tone and brightness move.
sr = 8000
ksmps = 10
nchnls = 5
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 hsboscil 0.5, 0.3, 0.2, 110, 1, 5
  a2 hsboscil 0.5, 2.3 * kramp, 0, 110, 1, 5, 4
  a3 hsboscil kramp, 0.3, 2.97 * kramp - 1.513, 110, 2, 5, 5, 0.3
  a4 hsboscil 0.5, -kramp, kramp, 300, 1, 5, 10
  a5 hsboscil 0.5, 0.313 - 1.1 * kramp, 0.97 * kramp, 200, 1, 5, 3, -1
  outc a1, a2, a3, a4, a5
endin
</CsInstruments>
<CsScore>
f1 0 4096 10 1
f2 0 64 10 1 0.5 0.3
f3 0 17 -7 0.2 16 1
f4 0 4096 11 1
f5 0 1024 -19 1 0.5 270 0.5
i1 0 0.2
i1 0.25 0.1
</CsScore>
</CsoundSynthesizer>
