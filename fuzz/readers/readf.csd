; seeds: tests/opcodes/language/words.txt tests/opcodes/language/statements.txt tests/opcodes/language/plain.bin
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  Sline, kLine readf "input"
  Sfirst, iLine readfi "input"
  iNumbers[] string2array Sfirst
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
