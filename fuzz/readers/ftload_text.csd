; seeds: tests/opcodes/files/tables.txt
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  ftload "input", 1, 1
  out poscil(1, 100, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
