; A step that begins beyond the table is left out.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
iSteps ftgen 0, 0, 8, -17, 0, 1, 3, 2, 12, 3
prints "R %g %g %g\n", table:i(2, iSteps), table:i(3, iSteps), table:i(7, iSteps)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 1 2 2
