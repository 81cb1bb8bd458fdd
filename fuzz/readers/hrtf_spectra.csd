; seeds: tests/opcodes/spatial/HRTFcompact
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 2
0dbfs = 1
instr 1
  aLeft, aRight hrtfmove rand:a(0.1), 30, 10, "input", "input", 1
  out aLeft, aRight
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
