; Streams with a frame for every sample.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 14
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  aOther rand 0.2, 0.3
  aRatio line 1, p3, 1.5
  f1 pvsanal aIn, 64, 1, 64, 1
  outch 1, pvsynth(f1)
  f2 pvsanal aIn, 62, 16, 62, 0
  outch 2, pvsynth(f2)
  f3 pvsanal aOther, 64, 1, 64, 1
  outch 3, pvsynth(f3)
  f4 pvscale f1, aRatio
  outch 4, pvsynth(f4)
  f5 pvshift f1, aSweep, 0
  outch 5, pvsynth(f5)
  f6 pvsgain f1, 0.5
  outch 6, pvsynth(f6)
  f7 pvsmix f1, f3
  outch 7, pvsynth(f7)
  f8 pvsbandp f1, 100, aSweep, 2000, 3000
  outch 8, pvsynth(f8)
  f9 pvsmooth f1, 0.1, 0.2
  outch 9, pvsynth(f9)
  f10 pvsfreeze f1, 0, 0
  outch 10, pvsynth(f10)
  f11 pvsfilter f1, f3, 0.5
  outch 11, pvsynth(f11)
  f12 pvsanal aIn, 64, 8, 64, 9
  outch 12, pvsynth(f12)
  aAmp, aHz pvsbin f1, 3
  outch 13, a(k(aAmp))
  outch 14, pvscent:k(f1) * a(0.001)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4 5 6 7 8 9 10 11 12 13 14
