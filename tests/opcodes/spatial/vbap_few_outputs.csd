; vbap with fewer outputs than speakers, and with more.
; In a note's first period Csound's gains overshoot, as they count from the period's start.
; differs with exact starts: 1 2 3 5
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 5
0dbfs = 1
vbaplsinit 2, 4, -30, 30, 110, -110

instr 1
  aIn rand 0.5
  kAzimuth line -200, p3, 400
  a1, a2 vbap aIn, kAzimuth, 0, 80
  outch 1, a1, 2, a2
  a1, a2, a3, a4, a5 vbap aIn, kAzimuth, 0, 80
  outch 3, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5
  k1, k2, k3, k4, k5 vbapg kAzimuth, 0, 80
  outch 4, upsamp(k1 + k2 * 2 + k3 * 3 + k4 * 4 + k5 * 5)
  a1, a2, a3, a4 vbap4move aIn, 0.07, 0, 2, 310, 100
  outch 5, a1 + a2 * 2 + a3 * 3 + a4 * 4
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
