; Seeded clouds of grains in each mode.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 11
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  outch 1, grain2(300 + 100 * kRise, 40, 0.02 + 0.02 * kRise, 5, 1, 4, 0, 7, 0)
  outch 2, grain2(300 + 100 * kRise, 40, 0.02 + 0.02 * kRise, 5, 1, 4, 2, 7, 2)
  outch 3, grain2(300 + 100 * kRise, 40, 0.02 + 0.02 * kRise, 5, 1, 4, -0.5, 7, 12)
  outch 4, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 16)
  outch 5, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 0)
  outch 6, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 2, -0.5, 7, 28)
  outch 7, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 18)
  outch 8, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 48)
  outch 9, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 80)
  outch 10, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 64)
  outch 11, grain3(300 + 100 * kRise, kRise, 40, 0.2, 0.02 + 0.02 * kRise, 170, 20, 1, 4, 0, 0, 7, 82)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 1024 19 0.5 0.5 270 0.5
f 3 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0
f 4 0 1024 20 2
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 4 5 6 7 8 9 10 11
