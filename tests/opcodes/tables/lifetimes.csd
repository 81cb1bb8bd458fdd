<CsoundSynthesizer>
<CsInstruments>
; Tables that go with their note, or are shared.
sr = 8000
ksmps = 10
nchnls = 1
0dbfs = 1


instr 1
  itemporary ftgentmp 0, 0, 8, -2, p4
  ikept ftgentmp 20 + p4, 0, 8, -2, p4
  ishared ftgenonce 0, 0, 8, -2, 1, 2
  iown ftgenonce 0, 0, 8, -2, 1, p4
  inamed ftgenonce 0, 0, 8, "tanh", 0, 1, 1
  inow ftgen 0, 0, 8, -2, 5
  ftfree inow, 0
  ilater ftgen 0, 0, 8, -2, 6
  ftfree ilater, 1
  prints "R %d %d %d %d %d %d %d\n", itemporary, ikept, ishared, iown, inamed, inow, ilater
  prints "R %d %d %d\n", table:i(0, itemporary), table:i(1, iown), ftexists:i(23)
endin
</CsInstruments>
<CsScore>

i1 0 0.1 3
i1 0.05 0.02 4
i1 0.2 0.1 3
</CsScore>
</CsoundSynthesizer>
