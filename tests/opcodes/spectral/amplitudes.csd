; Filtering and combining streams.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 13
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  aOther rand 0.3, 0.3
  fIn pvsanal aIn, 256, 64, 256, 1
  fOther pvsanal aOther, 256, 64, 256, 1
  kRise line 0, p3, 1
  f1 pvsgain fIn, kRise
  outch 1, pvsynth(f1)
  f2 pvsmix fIn, fOther
  outch 2, pvsynth(f2)
  f3 pvscross fIn, fOther, kRise, 0.5
  outch 3, pvsynth(f3)
  f4 pvsmorph fIn, fOther, kRise, 0.3
  outch 4, pvsynth(f4)
  f5 pvsfilter fIn, fOther, kRise, 2
  outch 5, pvsynth(f5)
  f6 pvsmaska fIn, 1, kRise
  outch 6, pvsynth(f6)
  f7 pvsbandp fIn, 100, 400, 2000, 4000
  outch 7, pvsynth(f7)
  f8 pvsbandp fOther, 0, 400, 2000, 4000, 2
  outch 8, pvsynth(f8)
  f9 pvsbandr fIn, 100, 400, 2000, 4000
  outch 9, pvsynth(f9)
  f10 pvsbandr fOther, 100, 400, 2000, 4000, -2
  outch 10, pvsynth(f10)
  f11 pvstrace fOther, 1 + 20 * kRise
  outch 11, pvsynth(f11)
  f12, kBins[] pvstrace fOther, 5, 1
  outch 12, pvsynth(f12)
  kSecond = kRise < 0.1 ? 0 : kBins[1] / 128
  outch 13, a(kSecond)
endin
</CsInstruments>
<CsScore>
f 1 0 129 7 1 128 -0.2
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
