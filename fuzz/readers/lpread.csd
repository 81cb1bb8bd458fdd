; seeds: tests/fixtures/example_files/voice.lpc tests/opcodes/analysis/lp.1 tests/opcodes/analysis/text.lpc tests/opcodes/analysis/headerless.lpc
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  kResidual, kRms, kError, kHz lpread line(0, p3, 0.6), "input", 4, 100
  out lpreson(rand:a(1))
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
