; `loscil` stands still on a table that has no sample rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  iCosine ftgen 1, 0, 1024, 11, 1
  aO loscil 0.5, 1.3, 1, 1, 1, 0, 1024
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
