; `pvsmaska` sets its table's negative points to 0 at init, and takes later ones as they are.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 16
nchnls = 2
0dbfs = 1
instr 1
  iMask ftgen 1, 0, 128, 10, 0, 0, 1
  fMasked pvsmaska pvsanal(rand:a(0.5), 128, 32, 128, 1), 1, 0.9
  tablew -2, k(5), 1
  out pvsynth(fMasked), oscili(0.5, 100, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
