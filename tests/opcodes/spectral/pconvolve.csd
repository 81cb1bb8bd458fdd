; A response with two channels, in partitions that fit a period and that do not.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 48
nchnls = 4
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  SFile = "../../fixtures/sounds/fact8.wav"
  aLeft, aRight pconvolve aIn, SFile, 16
  outch 1, aLeft, 2, aRight
  aOut pconvolve aIn, SFile, 32, 2
  outch 3, aOut
  strset 7, "../../fixtures/sounds/fact8.wav"
  aOut pconvolve aIn, 7, 512, 1
  outch 4, aOut
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
