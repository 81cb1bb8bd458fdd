; Stages are taken four at a time, with any number left over.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 2
0dbfs = 1
instr 1
  aSaw vco2 0.3, 200
  outs phaser1(aSaw, 2000, 103, -0.8), phaser1(aSaw, 300, 6, 0.9)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
