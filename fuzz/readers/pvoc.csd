; seeds: tests/opcodes/analysis/pvoc.1
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
giGate ftgen 1, 0, 16, 7, 0, 16, 1
instr 1
  kTime line 0, p3, 0.2
  out pvoc(kTime, 1.3, "input", 1, 1, 10, 1) + pvadd(kTime, 1, "input", -1, 20, 0, 1, 2, 10)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
