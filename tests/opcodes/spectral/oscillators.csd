; Spectra of simple waves, oscillators for bins, and phase shaping.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 8
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  fIn pvsanal aIn, 256, 64, 256, 1
  kGlide line 300, p3, 700
  f1 pvsosc 0.3, kGlide, 1, 256
  outch 1, pvsynth(f1)
  f2 pvsosc kRise, 430, 2, 512, 128, 1024, 0, 0
  outch 2, pvsynth(f2)
  f3 pvsosc 0.3, 60, 3, 256, 32
  outch 3, pvsynth(f3)
  f4 pvsosc 0.3, 3000, 4 * kRise + 1, 256
  outch 4, pvsynth(f4)
  outch 5, pvsadsyn(fIn, 40, 1)
  outch 6, pvsadsyn(fIn, 10, 0.5 + kRise, 2, 3, 1)
  outch 7, vps(phasor:a(300), 0.9 * kRise, 2 * kRise)
  outch 8, vps(3 * aIn, 0.3, 0.8)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
