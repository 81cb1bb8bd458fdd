; vbap and vbapg in two and three dimensions. Straight opposite one of the upper speakers of layout 2,
; several triangles are equally bad and rounding picks one, so the sound stays above those places.
; In a note's first period Csound's gains overshoot, as they count from the period's start.
; differs with exact starts: 1 2 3 4 5 6 7 8 9 10 13 14
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1
vbaplsinit 2, 4, -30, 30, 110, -110
vbaplsinit 2.01, 3, 0, 40, -70
giAngles[] fillarray 45, 0, 135, 0, 225, 0, 315, 0, 45, 45, 135, 45, 225, 45, 315, 45
vbaplsinit 3.02, 8, giAngles
vbaplsinit 2.03, 16, 0, 22, 44, 66, 88, 110, 132, 154, 176, 198, 220, 242, 264, 286, 308, 330
vbaplsinit 3.04, 7, 0, 10, 80, -5, 170, 20, 260, 0, 30, 70, 200, -60, 310, -40

instr 1
  aIn rand 0.5
  kAzimuth line -200, p3, 400
  kElevation line -60, p3, 85
  kSpread line -10, p3, 110
  a1, a2, a3, a4 vbap aIn, kAzimuth
  outch 1, a1, 2, a2, 3, a3, 4, a4
  a1, a2, a3, a4 vbap4 aIn, kAzimuth, 20, kSpread
  outch 5, a1 + a2 * 2 + a3 * 3 + a4 * 4
  a1, a2, a3 vbap aIn, kAzimuth, 0, 10, 1
  outch 6, a1, 7, a2, 8, a3
  a1, a2, a3, a4, a5, a6, a7, a8 vbap8 aIn, kAzimuth, max(kElevation, -35), 0, 2
  outch 9, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16 vbap16 aIn, kAzimuth, 0, kSpread, 3
  outch 10, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8 + a9 * 9 + a10 * 10 + a11 * 11 + a12 * 12 + a13 * 13 + a14 * 14 + a15 * 15 + a16 * 16
  k1, k2, k3, k4, k5, k6, k7 vbapg kAzimuth * 3, kElevation, 0, 4
  outch 11, upsamp(k1 + k2 * 2 + k3 * 3 + k4 * 4 + k5 * 5 + k6 * 6 + k7 * 7)
  k1, k2, k3, k4 vbapg kAzimuth
  outch 12, upsamp(k1)
  aOuts[] init 4
  aOuts vbap aIn, kAzimuth, 0, kSpread, 0
  outch 13, aOuts[0], 14, aOuts[2]
  kGains[] init 3
  kGains vbapg kAzimuth, 0, kSpread, 1
  outch 15, upsamp(kGains[1])
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
