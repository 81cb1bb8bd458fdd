; A flag reads as much of its value as is a number.
<CsoundSynthesizer>
<CsOptions>
-r2000x
</CsOptions>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
prints "R %g\n", sr
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 2000
