; seeds: tests/opcodes/gens/stiff.1
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  iMatrix ftgen 0, 0, 0, 44, "input"
  out oscili(1, 100, iMatrix)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
