; A number to the power of a control-rate array follows both.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
kPowers[] fillarray 0, 1, -1
kBase = timeinstk() + 1
kRatios[] = kBase ^ kPowers
kPowers[0] = kPowers[0] + 1
printf "R %g %g %g\n", timeinstk(), kRatios[0], kRatios[1], kRatios[2]
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 1 2 0.5
; expect R 3 3 0.333333
; expect R 16 4 0.25
