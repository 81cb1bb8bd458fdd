; spat3d and spat3di in each mode, in the open and in rooms.
; Csound's spat3d and spat3di run on to the end of a note's last period.
; differs with exact starts: 1 2 3 4 12 13 14 15 21
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 21
0dbfs = 1
gi1 ftgen 1, 0, 64, -2, 2, 5, -1, -1, -1, 123, \
  1, 2.1, 0.05, 0.87, 4000, 0.6, 0.7, 2,  1, 1.2, 0.05, 0.8, 300, 0.5, 0.6, 1, \
  1, 3.2, 0.1, -0.7, 2000, 1.4, 2, 0,  0, 2.3, 0.05, 0.87, 5000, 0.8, 0.7, 2, \
  1, 2.5, 0, 0.87, 5000, 1, 0.4, 2,  1, 1.9, 0.05, 0.87, 5000, 0, 0.5, 2
gi2 ftgen 2, 0, 64, -2, -1, 1, 0.05, 0.001, 0.3, 40000, 1, 2, 0.2, 0.9, 3000, 0.5, 0.7, 2
gi3 ftgen 3, 0, 64, -2, 1, 0, 0.05, -1, 0.3, 40000, 1, 2, 0.2, 0.9, 3000, 0.5, 0.7, 2

instr 1
  aIn rand 0.5
  iKeep = p4
  kX line -1, p3, 1
  kY = 1 + oscili:k(0.3, 8)
  a1, a2, a3, a4 spat3di aIn, 0.3, 1, -0.5, 2, 1, 3, iKeep
  outch 1, a1, 2, a2, 3, a3, 4, a4
  a1, a2, a3, a4 spat3di aIn, 0.3, 1, -0.5, 0.2, 1, 4
  outch 5, a1, 6, a2, 7, a3, 8, a4
  a1, a2, a3, a4 spat3di aIn, -1, 2, 1, 1, 0, 0
  outch 9, a1 + a2 * 2 + a3 * 3 + a4 * 4
  a1, a2, a3, a4 spat3di aIn, -1, 2, 1, 1, 3, 1
  outch 10, a1 + a2 * 2 + a3 * 3 + a4 * 4
  a1, a2, a3, a4 spat3di aIn, -1, 2, 1, 1, 0, 2
  outch 11, a1 + a2 * 2 + a3 * 3 + a4 * 4
  a1, a2, a3, a4 spat3d aIn, kX, kY, 0.4, 1, 1, 3, 0.1, 2, iKeep
  outch 12, a1, 13, a2, 14, a3, 15, a4
  a1, a2, a3, a4 spat3d aIn, kX, kY, 0.4, 1, 3, 4, 0, 1
  outch 16, a1, 17, a2, 18, a3, 19, a4
  a1, a2, a3, a4 spat3d aIn, kX, kY, 0.4, 1, 0, 1, 0.1, 5
  outch 20, a1 + a2 * 2 + a3 * 3 + a4 * 4
  a1, a2, a3, a4 spat3d aIn, kX * 0.1, 0.02, 0, 1, 0, 2, 0.1, 2
  outch 21, a1 + a2 * 2 + a3 * 3 + a4 * 4
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 0
i 1 0.06 0.05 1
i 1 0.12 0.05 0
</CsScore>
</CsoundSynthesizer>
