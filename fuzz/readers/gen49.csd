; seeds: tests/opcodes/gens/glide.mp3
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  iSound ftgen 0, 0, 0, 49, "input", 0.01, 2
  out poscil(1, 10, iSound)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
