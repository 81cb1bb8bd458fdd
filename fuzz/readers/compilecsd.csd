; seeds: tests/cases/embedded-files.csd tests/cases/embedded-file-damaged.csd tests/opcodes/notes/readscore.csd
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
instr 1
  iRes compilecsd "input"
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
