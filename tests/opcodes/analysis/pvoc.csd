; voice.pvx is the first 80 frames of `pvanal -n256 -h128 voice.wav`, and pvoc.1 the first 8 of `pvanal -K -n128 -h64 -b0.1`.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 15
0dbfs = 2
instr 1
  SFile = "../../fixtures/example_files/voice.pvx"
  kTime line 0.02, p3, 0.23
  kRatio line 0.7, p3, 1.9
  outch 1, pvoc(kTime, 1, SFile), 2, pvoc(kTime, kRatio, SFile), 3, pvoc(kTime, kRatio, SFile, 1)
  outch 4, pvoc(kTime, 1, SFile, 0, 1, 20), 5, pvoc(kTime, 1, SFile, 0, 2, 60, 3), 6, pvoc(kTime / 20, 2, 1)
  outch 7, vpvoc(kTime, kRatio, SFile, 0, 1)
  tableseg 1, 0.0203, 2, 0.0199, 1
  outch 8, vpvoc(kTime, 1, SFile)
  tablexseg 2, 0.03, 1, 0.02, 2
  outch 9, vpvoc(kTime, 1, SFile)
  ktableseg 2, 0.01, 1, 0.1, 2
  outch 10, vpvoc(kTime, 1, SFile)
  pvbufread 0.25 - kTime, SFile
  outch 11, pvinterp(kTime, kRatio, SFile, 1.1, 0.9, 2, 0.5, kTime * 4, 0.3)
  outch 12, pvcross(kTime, 1, SFile, 0.7, 0.2) + pvcross(kTime, kRatio, SFile, 1, 0.1, 1)
  pvbufread 0.008 - kTime / 30, 1
  outch 13, pvcross(kTime / 20, 1, 1, 1, 0.5), 14, pvinterp(kTime / 20, 1, 1, 1, 1, 1, 1, 0.5, 0.5)
  outch 15, vpvoc(kTime / 20, 1, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 256 -7 1 8 0.1 248 1
f 2 0 256 -7 0.1 12 1 244 0.2
f 3 0 256 -7 0 256 2
i 1 0 0.06
</CsScore>
</CsoundSynthesizer>
