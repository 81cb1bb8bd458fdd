; At audio rate `duserrnd` gives the table's first point, but still draws.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  iTable ftgen 1, 0, 8, -2, 0.5, 0.2, 0.3, 0.4, 0.9, 0.6, 0.7, 0.8
  aPicked duserrnd 1
  aO = aPicked * random:k(0, 1)
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
