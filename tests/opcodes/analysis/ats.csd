; voice.ats is `atsa -l100 -H1800 -h0.5 -F3 voice.wav`, and ats.1 `atsa -b0.1 -d0.15 -l100 -H700 -h0.5 -F2`.
; big-endian.ats is ats.1 with the bytes of each number reversed.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 20
0dbfs = 2
strset 2, "../../fixtures/example_files/voice.ats"
instr 1
  SFile = "../../fixtures/example_files/voice.ats"
  iWhich = 0
  while iWhich < 9 do
    prints "R %.6f %.6f\n", ATSinfo(SFile, iWhich), ATSinfo("big-endian.ats", iWhich)
    iWhich += 1
  od
  kTime line -0.02, p3, 0.55
  kRatio line 0.7, p3, 1.9
  kHz, kAmp ATSread kTime, SFile, 4
  kSwapped, kSwappedAmp ATSread kTime, "big-endian.ats", 1
  outch 1, a(kHz), 2, a(kAmp), 3, a(kSwapped * kSwappedAmp), 4, a(ATSreadnz(kTime, SFile, 6))
  outch 5, ATSadd(kTime, kRatio, SFile, 1, 23), 6, ATSadd(kTime, 1, SFile, 1, 3, 1, 2, 3), 7, ATSadd(kTime, 1, 1, 1, 2)
  ATSbufread 0.3 - kTime / 2, 1.2, SFile, 23
  outch 8, a(ATSinterpread(kRatio * 900))
  outch 9, ATScross(kTime, kRatio, SFile, 1, 0.3, 2, 20), 10, ATScross(kTime, 1, 2, 1, 0, 1, 6, 3, 3, 7, 0.02)
  ATSbufread kTime, kRatio, 2, 3, 1, 2
  kHz, kAmp ATSpartialtap 2
  outch 11, a(kHz), 12, a(kAmp)
  outch 13, ATSaddnz(kTime, SFile, 25), 14, ATSaddnz(kTime, 2, 4, 3, 5)
  outch 15, ATSsinnoi(kTime, 1, 0, kRatio, SFile, 23), 16, ATSsinnoi(kTime, 0, kRatio, 1, SFile, 7)
  kHz, kAmp ATSread kTime, 1, 2
  outch 19, a(kHz * ATSinfo(1, 7)), 20, a(ATSreadnz(kTime, 2, 12))
  outch 17, ATSsinnoi(kTime, 0.5, 2, 1, SFile, 3, 1, 2), 18, ATSsinnoi(kTime, 1, 1, 1, 1, 2)
endin
</CsInstruments>
<CsScore>
f 1 0 1024 10 1 0.3
f 3 0 256 -7 0 256 2
i 1 0 0.06
</CsScore>
</CsoundSynthesizer>
