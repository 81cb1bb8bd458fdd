; Both kinds of array can be filled from a file.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
iLevels[] fillarray "levels.txt"
kLevels[] fillarray "levels.txt"
printf "R %g %g %g\n", 1, lenarray(iLevels), iLevels[1], kLevels[1]
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 5 0.25 0.25
