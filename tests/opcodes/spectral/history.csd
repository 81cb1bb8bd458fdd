; Smoothing, holding, blurring and delaying streams.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  aOther rand 0.3, 0.3
  fIn pvsanal aIn, 256, 64, 256, 1
  fOther pvsanal aOther, 256, 64, 256, 1
  kRise line 0, p3, 1
  iRing, kTime pvsbuffer fIn, 0.1
  f1 pvsmooth fIn, 0.1, kRise
  outch 1, pvsynth(f1)
  f2 pvsfreeze fIn, 2 * kRise, 1.5 * kRise
  outch 2, pvsynth(f2)
  f3 pvsblur fIn, 0.03 * kRise + 0.005, 0.05
  outch 3, pvsynth(f3)
  f4 pvsbufread kTime - 0.02, iRing
  outch 4, pvsynth(f4)
  f5 pvsbufread 0.1 * kRise, iRing, 300, 4000, 0
  outch 5, pvsynth(f5)
  outch 6, a(kTime)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
