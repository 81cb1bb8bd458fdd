; Instantaneous frequencies, tracks, and the three ways to play them.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 11
0dbfs = 2

giSine ftgen 0, 0, 1024, 10, 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  fFreqs, fPhases pvsifd aIn, 256, 64, 1
  fTracks partials fFreqs, fPhases, 0.01, 1, 3, 100
  outch 1, pvsynth(fFreqs)
  outch 2, tradsyn(fTracks, 1, 1, 100, giSine)
  outch 3, resyn(fTracks, 1, 1 + kRise, 100, giSine)
  outch 4, sinsyn(fTracks, kRise, 100, giSine)
  fHamming, fItsPhases pvsifd aIn, 128, 32, 0, 3
  fFew partials fHamming, fItsPhases, -0.01, 3, 1 + 3 * kRise, 60
  outch 5, tradsyn(fFew, 1, 0.7, 5, giSine, -2)
  outch 6, resyn(fFew, 1, 1.2, 60, giSine, 0.02)
  outch 7, sinsyn(fFew, 1, 60, giSine, 0.02)
  fPlain pvsanal aIn, 256, 64, 256, 1
  fNoPhases partials fPlain, fPlain, 0.02, 2, 0, 100
  outch 8, tradsyn(fNoPhases, 1, 1, 100, giSine)
  fBins binit fTracks, 256
  outch 9, pvsynth(fBins)
  kAmp, kPhase pvsbin fPhases, 3
  outch 10, a(kPhase)
  outch 11, resyn(fFew, 1, 1, 60, giSine, -2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
