; seeds: tests/fixtures/example_files/voice.het tests/opcodes/analysis/adsyn.1
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  out adsyn(1, 1, 6, "input")
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
