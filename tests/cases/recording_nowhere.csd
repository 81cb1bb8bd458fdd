; Where no folder may be written, `fout` says so and the piece plays on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10

instr 1
  aSignals[] init 2
  fout "take.wav", 14, aSignals
  prints "R plays\n"
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
; warning no file can be written here
; expect R plays
