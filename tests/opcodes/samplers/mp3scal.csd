; Stretching MP3 files.
; The MP3 files are made by tests/fixtures/make_mp3.csd.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 5
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aLeft, aRight, kSeconds mp3scal "../../fixtures/example_files/chime.mp3", 0.7, 1.23, 0.8, 0.01, 512, 4, 0
  a1 = aLeft
  a2 = aRight
  aLeft, aRight, kOther mp3scal "../../fixtures/samples/mono.mp3", 0.5 + kRise, 0.7, 1 - kRise, 0, 1024, 8, 1, 0
  a3 = aLeft
  a4 = aRight
  aLeft, aRight, kPlain mp3scal "../../fixtures/example_files/chime.mp3", 1, 1, 1
  a5 = aLeft
  printf "R %.6f %.6f %.6f\n", timeinstk() == 200 ? 1 : 0, kSeconds, kOther, kPlain
  outc a1, a2, a3, a4, a5
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
</CsScore>
</CsoundSynthesizer>
