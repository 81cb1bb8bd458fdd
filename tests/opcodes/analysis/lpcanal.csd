<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 16
0dbfs = 2
instr 1
  aFile diskin2 "../../fixtures/example_files/voice.wav", 1, 0.1
  aVoice = aFile + rand:a(0.02)
  aIn rand 1, 0.3
  kOn = line(0, p3, 1) < 0.7 ? 1 : 0
  kOffset line 5000, p3, 26000
  kCoefs[], kRms, kError, kHz lpcanal aVoice, kOn, 100, 256, 13, 2
  outch 1, allpole(aIn, kCoefs), 2, a(kRms), 3, a(kError), 4, a(kHz * (timeinsts() > 0.01 ? 1 : 0))
  kTable[], kRms, kError, kHz lpcanal kOffset, kOn, 1, 200, 6
  outch 5, allpole(aIn, kTable), 6, a(kRms + kError), 7, a(kHz)
  outch 8, lpcfilter(aIn, aVoice, kOn, 70, 128, 9, 2), 9, lpcfilter(aIn, aVoice, 1, 333, 300, 3)
  outch 10, lpcfilter(aIn, kOffset, 1 - kOn, 1, 512, 20, 2), 11, lpcfilter(aIn, kOffset, 1, 1, 64, 4)
  kPairs[] apoleparams kTable
  outch 12, a(kPairs[0] + kPairs[2] + kPairs[4]), 13, a(kPairs[1] + kPairs[3] + kPairs[5])
  kLow line 100, p3, 4000
  outch 14, resonbnk(aIn, kPairs, kLow, 20000, 50)
  outch 15, resonbnk(aIn, kPairs, 0, 20000, 7, 0, 2), 16, resonbnk(aIn, kPairs, 0, 12000, 64, 1, 0, 0)
endin
</CsInstruments>
<CsScore>
f 1 0 0 1 "../../fixtures/example_files/voice.wav" 0 0 1
f 2 0 512 20 2
i 1 0 0.08
</CsScore>
</CsoundSynthesizer>
