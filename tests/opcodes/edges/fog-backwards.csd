; With a negative speed, most grains skip their rise.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  iSound ftgen 1, 0, 2048, 1, "chirp.wav", 0, 0, 1
  iRise ftgen 2, 0, 1024, 19, 0.5, 0.5, 270, 0.5
  aO fog 0.5, 53, -1, line:a(0.9, 0.5, 0.1), 0, 0, 0.003, 0.02, 0.007, 20, 1, 2, 1
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
