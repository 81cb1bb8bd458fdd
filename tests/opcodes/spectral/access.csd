; Streams as numbers, tables and arrays.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 9
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  aOther rand 0.3, 0.3
  fIn pvsanal aIn, 256, 64, 256, 1
  fOther pvsanal aOther, 256, 64, 256, 1
  kRise line 0, p3, 1
  fEmpty pvsinit 512
  iHop, iBins, iWindow, iFormat pvsinfo fEmpty
  prints "R %d %d %d %d\n", iHop, iBins, iWindow, iFormat
  kAmp, kHz pvsbin fIn, 3
  outch 1, a(kAmp)
  outch 2, a(kHz / 1000)
  kCentre pvscent fIn
  outch 3, a(kCentre / 1000)
  kNew pvsftw fIn, 1, 2
  outch 4, a(kNew + table:k(4, 1) + table:k(4, 2) / 1000)
  fCopy pvsgain fOther, 1
  pvsftr fCopy, 1
  outch 5, pvsynth(fCopy)
  kPairs[] init 258
  kFrame pvs2array kPairs, fIn
  outch 6, a(kFrame / 100)
  fPairs pvsfromarray kPairs
  outch 7, pvsynth(fPairs)
  kAmps[] init 129
  kFreqs[] init 129
  kFrame pvs2tab kAmps, kFreqs, fIn
  fApart tab2pvs kAmps, kFreqs, 64, 512, 0
  outch 8, pvsynth(fApart)
  fSilent pvsinit 256, 64, 256, 1, 0
  fBoth pvsmix fIn, fSilent
  outch 9, pvsynth(fBoth)
endin
</CsInstruments>
<CsScore>
f 1 0 256 2 0
f 2 0 256 2 0
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
