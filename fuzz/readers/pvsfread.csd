; seeds: tests/opcodes/analysis/pvoc.1 tests/opcodes/analysis/two.pvx
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  fRead pvsfread line(0, p3, 0.2), "input"
  fLoop pvsdiskin "input", -1.7, 1, 0.1, 2
  iMeans ftgen 0, 0, 256, 43, "input", 0
  out pvsynth(fRead) + pvsynth(fLoop) * filelen("input")
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
