<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 7
0dbfs = 1
instr 1
  aFile diskin2 "../../fixtures/example_files/voice.wav", 1, 0.1
  aVoice = aFile + rand:a(0.02)
  ; The pitch of a frame with just one sample would be rounding noise.
  aVoice *= linseg:a(0, 0.001, 1)
  aIn rand 1, 0.3
  fWindowed pvslpc aVoice, 256, 64, 12, 2
  fPlain pvslpc aVoice, 128, 32, 5
  outch 1, pvsynth(fWindowed), 2, pvsynth(fPlain)
  fVoice pvsanal aVoice * 20, 256, 64, 256, 1
  kFree[], kRms, kError pvscfs fVoice, 3, 0
  outch 3, a(kFree[0] + kFree[1] / 2 + kFree[2] / 3), 4, a(kRms), 5, a(kError)
  kReflected[], kRms, kError pvscfs fVoice, 11
  kLimited[], kRms, kError pvscfs fVoice, 4, 2
  outch 6, allpole(aIn, kReflected), 7, a(kLimited[0] + kLimited[1] / 2 + kLimited[3] / 3)
endin
</CsInstruments>
<CsScore>
f 2 0 256 20 2
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
