; Waveshapers and phase distortion.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 19
0dbfs = 1
giCurve ftgen 0, 0, 257, 9, 0.5, 1, 270

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  outch 1, clip(aIn, 0, 0.3)
  outch 2, clip(aIn, 0, 0.4, 0.2)
  outch 3, clip(aIn, 0, 0.4, 1)
  outch 4, clip(aIn, 1, 0.3)
  outch 5, clip(aIn, 2, 0.3)
  outch 6, distort(aIn, kUp * 1.5, giCurve)
  outch 7, distort(aIn * aUp, 0.4, giCurve, 50, iKeep)
  outch 8, distort1(aIn * 30000, 1 + kUp, 0.5, 0.1, 0.3)
  outch 9, distort1(aIn, 2, kUp, 0.2, 0, 1)
  outch 10, distort1(aIn, 5, 1, kUp / 5, 0.1, 2)
  outch 11, powershape(aIn, 0.2 + kUp * 3)
  outch 12, powershape(aIn, 3, 0.5)
  outch 13, fold(aIn, 1 + kUp * 20)
  outch 14, pdhalf(aIn + 0.5, kUp * 2.4 - 1.2)
  outch 15, pdhalf(aIn, kUp * 2.4 - 1.2, 1, 0.5)
  outch 16, pdhalfy(aIn + 0.5, kUp * 2.4 - 1.2)
  outch 17, pdhalfy(aIn, kUp * 2.4 - 1.2, 1, 0.5)
  outch 18, pdclip(aIn + 0.5, kUp * 1.1, 0.3)
  outch 19, pdclip(aIn, 0.6, kUp * 2 - 1, 1, 0.5)
endin
</CsInstruments>
<CsScore>
; Two notes at once, and two in turn. The last may keep the state of the one before.
i 1 0 0.15 0.5 0
i 1 0.03 0.06 0.3 0
i 1 0.18 0.06 0.2 0
i 1 0.27 0.06 0.7 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 6 7
