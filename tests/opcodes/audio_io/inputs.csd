; The input, from a file.
<CsoundSynthesizer>
<CsOptions>
-i ../files/stereo.wav
</CsOptions>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 2
0dbfs = 1

instr 1
  aInputs[] init 2
  aInputs in
  aRight, aLeft inch 2, 1
  outs aInputs[0] + 2 * aRight, aInputs[1] + 3 * aLeft
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
