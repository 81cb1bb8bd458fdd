; seeds: tests/opcodes/analysis/convolve.1 tests/opcodes/analysis/text.cv tests/opcodes/analysis/two.cv
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  aOut convolve rand:a(1), "input", 1
  out aOut
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
