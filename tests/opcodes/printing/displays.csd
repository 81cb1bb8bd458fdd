; Drawing signals leaves the sound alone.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 1
0dbfs = 1

instr 1
  aTone oscili 0.5, 440
  kSwell line 0, p3, 1
  display aTone, 0.01, 3
  display kSwell, 0.02
  dispfft aTone, 0.01, 256, 1, 1
  dispfft kSwell, 0.02, 16
  display aTone, 0.01, 1, 1
  dispfft aTone, 0.01, 256, 0, 0, 1, 4, 40
  outch 1, aTone
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
