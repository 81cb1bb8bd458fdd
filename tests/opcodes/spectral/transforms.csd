; Transforms of arrays, and convolution.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 5
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  iSamples[] fillarray 1, 2, 3, 5, 0, 1, 0, 0
  iSpectrum[] rfft iSamples
  iBack[] rifft iSpectrum
  prints "R %.6f %.6f %.6f %.6f\n", iSpectrum[1], iSpectrum[2], iSpectrum[3], iBack[3]
  aMono ftconv aIn, 1, 64
  outch 1, aMono
  aLeft, aRight ftconv aIn, 1, 16, 10, 100, 1
  outch 2, aLeft
  outch 3, aRight
  kSamples[] init 16
  kSamples[timeinstk() % 16] = k(aIn)
  kSpectrum[] rfft kSamples
  kSum = kSpectrum[1] + kSpectrum[5]
  outch 4, a(kSum)
  kBack[] rifft kSpectrum
  kSample = kBack[3]
  outch 5, a(kSample)
endin
</CsInstruments>
<CsScore>
f 1 0 1024 9 13.3 1 0 171.7 1 30
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
