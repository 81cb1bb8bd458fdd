; seeds: tests/fixtures/example_files/tiny.sf2
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 2
giFont sfload "input"
sfpassign 0, giFont
sfilist giFont
instr 1
  aLeft, aRight sfplay3 100, 60, 1, 1, 1, 0, 0, 2
  out aLeft, aRight
endin
instr 2
  out sfinstrm(40, 70, 1, 1, 0, giFont)
endin
instr 3
  aLeft, aRight sflooper 100, 60, 1, 1, 0, 0.001, 0.01, 0.002, 0, 2
  out aLeft, aRight
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
i 2 0 0.05
i 3 0 0.05
</CsScore>
</CsoundSynthesizer>
