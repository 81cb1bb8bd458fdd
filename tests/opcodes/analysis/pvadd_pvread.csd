<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 9
0dbfs = 2
instr 1
  SFile = "../../fixtures/example_files/voice.pvx"
  kTime line 0.02, p3, 0.23
  kRatio line 0.7, p3, 1.9
  kHz, kAmp pvread kTime, SFile, 4
  outch 1, a(kHz), 2, a(kAmp)
  kHz, kAmp pvread kTime / 20, 1, 2
  outch 9, a(kHz * kAmp)
  outch 3, pvadd(kTime, 1, SFile, 1, 30), 4, pvadd(kTime, kRatio, SFile, 1, 200, 2, 3)
  outch 5, pvadd(kTime, 1, SFile, 1, 20, 1, 1, 1, 20), 6, pvadd(kTime, 1, SFile, 1, 20, 0, 1, 2, 60, 3)
  outch 7, pvadd(kTime, 30 - kTime * 120, SFile, 1, 8, 3, 1, 0, 0, 3), 8, pvadd(kTime / 20, -1, 1, 1, 9)
endin
</CsInstruments>
<CsScore>
f 1 0 1024 10 1 0.3
f 3 0 256 -7 0 256 2
i 1 0 0.06
</CsScore>
</CsoundSynthesizer>
