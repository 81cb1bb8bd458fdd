; After a rise in density, the grains that are then overdue start on one sample after another.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
giWave ftgen 1, 0, 4096, 10, 1, 0.5, 0, 0.3
giWindow ftgen 2, 0, 1025, 20, 2, 1
instr 1
  out syncgrain(0.2, randomh:k(5, 90, 40), 1, 0.03, 0.5, 1, 2, 50)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
