; Pitch, bandwidth, cepstrum, envelope and centroid.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 12
0dbfs = 1

giShape ftgen 0, 0, 256, -2, 0

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  fIn pvsanal aIn, 256, 64, 256, 1
  kHz, kAmp pvspitch fIn, 0.05
  outch 1, a(kHz)
  outch 2, a(kAmp)
  kHz, kAmp pvspitch fIn, 0.005
  outch 3, a(kHz)
  outch 4, a(pvsbandwidth(fIn))
  kAll[] pvsceps fIn
  outch 5, a(kAll[1] + kAll[2] + kAll[77] + 1000 * kAll[128])
  kFew[] pvsceps fIn, 10
  outch 6, a(kFew[3] + kFew[19] + kFew[20] + 1000 * kFew[128])
  kNew pvsenvftw fIn, giShape
  outch 7, a(kNew + 100 * table:k(5, giShape))
  kNew pvsenvftw fIn, giShape, 2, 3, 20
  outch 8, a(table:k(9, giShape))
  kNew pvsenvftw fIn, giShape, 3, 1, 20
  outch 9, a(table:k(3, giShape) + table:k(40, giShape))
  outch 10, a(centroid(aIn, 1, 256))
  outch 11, a(centroid(aIn, metro(100), 100))
  iAmps[] fillarray 1, 2, 3, 4, 7
  kAmps[] fillarray 1, 2, 3, 4
  kAmps[1] = kRise
  outch 12, a(centroid(iAmps) + centroid(kAmps))
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
