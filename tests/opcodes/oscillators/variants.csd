<CsoundSynthesizer>
<CsInstruments>
; Other interpolations of poscil and foscili, tables chosen at control rate, and oscils.
sr = 8000
ksmps = 10
nchnls = 13
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  ktable = kramp < 0.5 ? 1 : 2
  a1 poscil3 1 + aramp, 220 + 99 * aramp, 2, 0.3
  a2 poscil3 0.5, -331
  k3 poscil3 0.5, 23, 2
  a4 foscil 0.5, 110, 1, 1.4, 3 * kramp, 1
  a5 foscil aramp, 110, 1 + aramp, 2 - aramp, 2, 2, 0.2
  a6 oscilikt 0.5, 220.3, ktable
  a7 oscilikt aramp, 300 - 600 * aramp, ktable, 1.3
  a8 oscilikt 0.5, 220.3, ktable, 0, 1
  k9 oscilikt kramp, 17, ktable, 0.25
  a10 osciliktp 220.3, ktable, 0.2 + kramp
  a11 osciliktp 220.3, ktable, 0.2, 1
  a12 oscils 0.5, 441.3, 0.1
  a13 oscils 0.5, -41.3, 0.7, 2 + p4
  outc a1, a2, a(k3), a4, a5, a6, a7, a8, a(k9), a10, a11, a12, \
       a13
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
; differs with exact starts: 11
