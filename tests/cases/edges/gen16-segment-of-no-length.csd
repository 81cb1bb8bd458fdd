; It is left out, and makes no jump to its value.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
iCurve ftgen 0, 0, 8, -16, 1, 2, 0, 3, 0, 0, 9, 2, 0, 7
prints "R %g %g %g\n", table:i(2, iCurve), table:i(3, iCurve), table:i(4, iCurve)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 3 5 7
