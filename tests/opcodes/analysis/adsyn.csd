; voice.het is `hetro -f190 -h6 -n24 -M9000 voice.wav`. adsyn.1 is two made-up partials in the binary form.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 4
0dbfs = 2
instr 1
  kRise line 0.5, p3, 2
  outch 1, adsyn(1, 1, 6, "../../fixtures/example_files/voice.het"), 2, adsyn(kRise, kRise, kRise * 3, "../../fixtures/example_files/voice.het")
  outch 3, adsyn(1, 1, 1, 1), 4, adsyn(2, -1.3, 0.6, "adsyn.1")
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
