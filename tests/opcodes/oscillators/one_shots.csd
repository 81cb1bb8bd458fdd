<CsoundSynthesizer>
<CsInstruments>
; Tables read once or a few times.
sr = 8000
ksmps = 10
nchnls = 7
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  k1 oscil1 0.02, 1 + kramp, 0.11, 3
  k2 oscil1 0, 1, -0.11, 3
  k3 oscil1i 0.021, 1 + kramp, 0.11, 3
  k4 oscil1i 0.01, 1, -0.13, 2
  k5 oscil1i 0, 1, 0.15
  a6 osciln 1 + kramp, 31, 2, 3
  a7 oscilx 1, 47, 3, 2
  outc a(k1), a(k2), a(k3), a(k4), a(k5), a6, a7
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
