; two.pvx is the first 12 frames of `pvanal -H -n64 -h32` on voice.wav from 0.1 s, with its reverse on the right.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 7
0dbfs = 2
instr 1
  SFile = "../../fixtures/example_files/voice.pvx"
  kTime line -0.01, p3, 0.23
  fMono pvsfread kTime, SFile
  fRight pvsfread kTime / 30, "two.pvx", 1
  fKaiser pvsfread kTime / 20, 1
  fLoop pvsdiskin SFile, 1 - kTime * 14, 0.5, 0.1, 1
  fShort pvsdiskin 1, 0.7, kTime
  fBack pvsdiskin SFile, -0.6, 1
  outch 1, pvsynth(fMono), 2, pvsynth(fRight), 3, pvsynth(fKaiser), 4, pvsynth(fLoop), 5, pvsynth(fShort), 6, pvsynth(fBack)
  outch 7, a(filelen(SFile) + filenchnls("two.pvx") + filesr(SFile) / sr)
endin
</CsInstruments>
<CsScore>
i 1 0 0.06
</CsScore>
</CsoundSynthesizer>
