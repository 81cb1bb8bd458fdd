; One draw in 370 lies beyond three deviations.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 64
nchnls = 1
0dbfs = 1
instr 1
  aO gausstrig 0.5, 1000, 1, 1, 1
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 2.0
</CsScore>
</CsoundSynthesizer>
