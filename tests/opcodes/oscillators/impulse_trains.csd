<CsoundSynthesizer>
<CsInstruments>
; gbuzz and vco.
sr = 8000
ksmps = 10
nchnls = 11
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  a1 gbuzz 0.5, 110, 8, 1, 1, 4
  a2 gbuzz aramp, 110 + 50 * aramp, 3 + 9 * kramp, 2, 1.4 * kramp, 4, 0.3
  a3 gbuzz 0.5, -110, -5, -2, -0.7, 4, -1
  a4 gbuzz 0.5, 110, 0, 0, 0.5, 4
  a5 vco 0.5, 110, 1, 0.5
  a6 vco 0.5, 110 + 99 * kramp, 2, 0.2 + 0.5 * kramp, 1
  a7 vco 0.5, 110 + 99 * kramp, 3, 0.2 + 0.5 * kramp, 1
  a8 vco aramp, 110 + 99 * aramp, 1, 0.5, 1, 0.1, 0.9, 0.25, 0.3
  a9 vco aramp, 110 + 99 * aramp, 2, 0.3, 1, 0.1, 0.9, 0.25, 0.3
  a10 vco aramp, 110 + 99 * aramp, 3, 0.3, 1, 0.1, 0.9, 0.25, 0.3
  a11 vco 0.5, 110, 2, 0.3, 1, 0.1, 0, 0.5, 0, p4
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11
endin
</CsInstruments>
<CsScore>
f1 0 4096 10 1
f2 0 64 10 1 0.5 0.3
f3 0 17 -7 0.2 16 1
f4 0 4096 11 1
f5 0 1024 -19 1 0.5 270 0.5
i1 0 0.2 0
i1 0.25 0.1 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 8 9 10 11
