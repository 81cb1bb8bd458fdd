; seeds: tests/opcodes/language/words.txt tests/opcodes/language/statements.txt tests/opcodes/language/plain.bin
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  iFirst, iSecond init 0
  fini "input", 0, 0, iFirst, iSecond
  fini "input", 0, 1, iFirst, iSecond
  fini "input", 0, 2, iFirst
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
