; space, spsend and spdist, from coordinates and along a path.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1
gi1 ftgen 1, 0, -10, -2, -1, 1, 0.5, 0.2, 3, 4, -2, -5, 1, -1.5

instr 1
  aIn rand 0.5
  kX oscili 3, 7
  kY line -2, p3, 1.5
  a1, a2, a3, a4 space aIn, 0, 0, 0.3, kX, kY
  outch 1, a1, 2, a2, 3, a3, 4, a4
  a1, a2, a3, a4 spsend
  outch 5, a1, 6, a2, 7, a3, 8, a4
  kTime line -0.01, p3, 0.06
  a1, a2, a3, a4 space aIn, 1, kTime, kY, 0, 0
  outch 9, a1, 10, a2, 11, a3, 12, a4
  a1, a2, a3, a4 spsend
  outch 13, a1 + a2 * 2 + a3 * 3 + a4 * 4
  outch 14, upsamp(spdist(0, 0, kX, kY)), 15, upsamp(spdist(1, kTime, 0, 0))
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
