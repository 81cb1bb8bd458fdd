; seeds: tests/opcodes/language/words.txt tests/opcodes/language/statements.txt tests/opcodes/language/plain.bin
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kText readk "input", 8, 0
  kWhole, kNext readk2 "input", 5, 0
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
