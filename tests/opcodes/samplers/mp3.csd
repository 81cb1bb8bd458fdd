; Playing MP3 files, and the bits of sound files.
; The MP3 files are made by tests/fixtures/make_mp3.csd.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  prints "R %d %d %d %d %d\n", filebit("../../fixtures/example_files/chime.mp3"), filebit("../../fixtures/samples/pair.wav", 0),
    filebit("../../fixtures/sounds/OGG-OPUS.ogg"), filebit("../../fixtures/sounds/RF64-PCM_24.wav"),
    filebit("../../fixtures/make_mp3.csd", 0)
  a1, a2 mp3in "../../fixtures/example_files/chime.mp3"
  a3, a4 mp3in "../../fixtures/samples/mono.mp3", 0.11, 1
  a5, a6 mp3in "../../fixtures/example_files/chime.mp3", 0.013, 0, p4, 64
  outc a1, a2, a3, a4, a5, a6
endin
</CsInstruments>
<CsScore>
i 1 0 0.15 0
i 1 0.16 0.1 1
</CsScore>
</CsoundSynthesizer>
