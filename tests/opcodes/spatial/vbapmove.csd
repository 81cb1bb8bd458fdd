; The forms of vbap that move by themselves, in two dimensions and past the ends of their paths.
; In a note's first period Csound's gains overshoot, as they count from the period's start.
; differs with exact starts: 1 4
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 5
0dbfs = 1
vbaplsinit 2, 8, 0, 45, 90, 135, 200, 245, 290, 315

instr 1
  aIn rand 0.5
  a1, a2, a3, a4, a5, a6, a7, a8 vbapmove aIn, 0.07, 0, 3, 10, 170, -100
  outch 1, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  a1, a2, a3, a4, a5, a6, a7, a8 vbap8move aIn, 0.07, 85, -3, 10, 2000, -900
  outch 2, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  k1, k2, k3, k4, k5, k6, k7, k8 vbapgmove 0.05, 80, 2, 0, 150
  outch 3, upsamp(k1 + k2 * 2 + k3 * 3 + k4 * 4 + k5 * 5 + k6 * 6 + k7 * 7 + k8 * 8)
  aOuts[] init 8
  aOuts vbapmove aIn, 0.1, 0, 2, 0, 100
  outch 4, aOuts[1]
  kGains[] init 8
  kGains vbapgmove 0.1, 0, 2, 0, 100
  outch 5, upsamp(kGains[1])
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
