; Picking out, locking, scattering and de-mixing bins, and delaying each by itself.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 8
0dbfs = 1

giFloor ftgen 0, 0, 256, -7, 0.02, 256, 0.001
giDelays ftgen 0, 0, 256, -7, 0, 64, 0.05, 192, 0.01

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  fIn pvsanal aIn, 256, 64, 256, 1
  f1 pvsarp fIn, 0.1 * kRise, 0.8, 3
  outch 1, pvsynth(f1)
  f2 pvstencil fIn, -0.2, 2 * kRise, giFloor
  outch 2, pvsynth(f2)
  f3 pvslock fIn, (kRise > 0.2 ? 1 : 0)
  outch 3, pvsynth(f3)
  f4 pvsgendy fIn, 0.5, 500
  outch 4, pvsynth(f4)
  fLeft pvsanal aIn + 0.3 * aOther, 256, 64, 256, 1
  fRight pvsanal 0.5 * aIn + aOther, 256, 64, 256, 1
  f5 pvsdemix fLeft, fRight, 2.2 * kRise - 1.1, 7, 20
  outch 5, pvsynth(f5)
  iRing, kTime pvsbuffer fIn, 0.1
  f6 pvsbufread2 kTime, iRing, giFloor, giDelays
  outch 6, pvsynth(f6)
  pvsout fIn, 3
  f7 pvsin 3
  outch 7, pvsynth(f7)
  pvsout f1, 4
  f8 pvsin 4, 256, 64, 256, 1, 0
  outch 8, pvsynth(f8)
  pvsdisp fIn
  fSilent pvsin 5, 256, 64, 512, 0, 1
  iHop, iBins, iWindow, iFormat pvsinfo fSilent
  prints "R %d %d %d %d\n", iHop, iBins, iWindow, iFormat
  pvsdisp f1, 20, 1
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
