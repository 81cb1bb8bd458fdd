; Uneven masses, one of them fixed, a gliding pitch, and a shape that is struck again.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 16
nchnls = 2
0dbfs = 1
instr 1
  iShape ftgen 1, 0, 8, -2, 0.3, -0.2, 0.5, 0.1, -0.7, 0.25, 0.6, -0.4
  iMasses ftgen 2, 0, 8, -2, 1, 2, 0, 3, 1.5, 0.5, 4, 2
  iSprings ftgen 3, 0, 8, -2, 1000, 2000, 3000, 1500, 2500, 3500, 500, 1200
  iDamping ftgen 4, 0, 8, -2, 0.999, 0.998, 0.9, 1, 0.9995, 0.996, 0.995, 1
  iSpeeds ftgen 5, 0, 8, -2, 1, -2, 3, 0.5, -1, 2, 0, 4
  if timeinstk() == 700 then
    tablew 0.9, k(3), 1
  endif
  out scantable(line:k(0.5, 0.5, 0.2), line:k(913, 0.5, 100), 1, 2, 3, 4, 5), a(table:k(k(4), 5) / 50)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
