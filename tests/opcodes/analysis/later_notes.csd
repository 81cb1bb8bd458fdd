; What a note takes over from the last one, at a rate that is not the files', and where a noise band's lines
; are 24.5 samples long.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 16
nchnls = 8
0dbfs = 1
instr 1
  aNoise rand 1, p4
  kCoefs[], kRms, kError, kHz lpcanal aNoise * linseg:a(0, 0.001, 1), 1, 20, 64, 4
  outch 1, allpole(aNoise, kCoefs) * kRms, 2, lpcfilter(aNoise, aNoise, 1, 24, 50, 3)
  outch 3, ATSadd(0.2, p4 * 2, "../../fixtures/example_files/voice.ats", 1, p5), 4, ATSaddnz(0.2, "../../fixtures/example_files/voice.ats", 25)
  ATSbufread 0.3, 1, "../../fixtures/example_files/voice.ats", 23
  outch 5, ATScross(0.2, 1, "../../fixtures/example_files/voice.ats", 1, 1, 1, 23)
  outch 6, pvoc(line(0.03, p3, 0.2), 1 + p4, "../../fixtures/example_files/voice.pvx", 1)
  outch 7, pvadd(line(0.03, p3, 0.2), 1 + p4, "../../fixtures/example_files/voice.pvx", 1, 20)
  outch 8, adsyn(1, 1, 9, "../../fixtures/example_files/voice.het")
endin
</CsInstruments>
<CsScore>
f 1 0 1024 10 1
i 1 0 0.01 0.3 10
i 1 0.02 0.01 0.6 10
i 1 0.04 0.01 0.4 20
</CsScore>
</CsoundSynthesizer>
