; Csound has saved both files: 1, 2.5, -3 and 1/3, and then 0.25, 0.5 and 1.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 4
0dbfs = 1
iUnused ftgen 1, 0, 4, -2, 9
iUnused ftgen 2, 0, -3, -2, 9
iUnused ftgen 3, 0, 4, -2, 9
iUnused ftgen 4, 0, -3, -2, 9

instr 1
  ftload "tables.txt", 1, 1, 2
  ftloadk "tables.bin", timeinstk() == 3 ? 1 : 0, 0, 3, 4
  aIndex = phasor:a(250) * 4 + 0.5
  out table:a(aIndex, 1), table:a(aIndex, 2), table:a(aIndex, 3), table:a(aIndex, 4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
