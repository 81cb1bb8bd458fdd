; From tracks to tracks.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 15
0dbfs = 1

giSine ftgen 0, 0, 1024, 10, 1
giCurve ftgen 0, 0, -100, -7, 1, 10, 0.1, 90, 2

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  fFreqs, fPhases pvsifd aIn, 256, 64, 1
  fTracks partials fFreqs, fPhases, 0.01, 1, 3, 100
  fOtherFreqs, fOtherPhases pvsifd aOther, 256, 64, 1
  fOther partials fOtherFreqs, fOtherPhases, 0.2, 1, 3, 100
  f1 trscale fTracks, 1.5
  outch 1, tradsyn(f1, 1, 1, 100, giSine)
  f2 trscale fTracks, 0.5 + kRise, kRise
  outch 2, tradsyn(f2, 1, 1, 100, giSine)
  f3 trshift fTracks, 300
  outch 3, tradsyn(f3, 1, 1, 100, giSine)
  f4 trshift fTracks, -400, 0.5
  outch 4, tradsyn(f4, 1, 1, 100, giSine)
  f5 trfilter fTracks, kRise, giCurve
  outch 5, tradsyn(f5, 1, 1, 100, giSine)
  f6 trcross fTracks, fOther, 1.2, 1
  outch 6, tradsyn(f6, 1, 1, 100, giSine)
  f7 trcross fTracks, fOther, 1.1, kRise, 1
  outch 7, tradsyn(f7, 1, 1, 100, giSine)
  f8 trmix f1, fOther
  outch 8, tradsyn(f8, 1, 1, 100, giSine)
  f9, fHigh trsplit fTracks, 2000
  outch 9, tradsyn(f9, 1, 1, 100, giSine)
  fLow, f10 trsplit fTracks, 500, 0.5, 2
  outch 10, tradsyn(f10, 1, 1, 100, giSine)
  f11, kLowHz, kLowAmp trlowest fTracks, 2
  outch 11, tradsyn(f11, 1, 1, 100, giSine)
  f12, kHighHz, kHighAmp trhighest fTracks, kRise
  outch 12, tradsyn(f12, 1, 1, 100, giSine)
  outch 13, a(kLowHz * kLowAmp)
  outch 14, a(kHighHz * kHighAmp)
  outch 15, tradsyn(fHigh, 1, 1, 100, giSine) + tradsyn(fLow, 1, 1, 100, giSine)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
