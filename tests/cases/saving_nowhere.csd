; Where no folder may be written, the opcodes that save tables say so and the piece plays on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
giTable ftgen 1, 0, 4, -2, 1, 2, 3, 4

instr 1
  ftsave "tables.txt", 1, 1
  ftsave 3, 0, 1
  ftsavek "tables.txt", 1, 1, 1
  ftsavek 3, 1, 0, 1
  iDone ftaudio 1, "take.wav", 14, 1, 3
  kDone ftaudio 1, 1, "take.wav", 14, 0, 1, 3
  printf "R %g %g\n", 1, iDone, kDone
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
; warning no file can be written here
; expect R 0 0
