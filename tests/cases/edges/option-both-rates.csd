; `-r` and `-k` together.
<CsoundSynthesizer>
<CsOptions>
-k 50 -r 2000
</CsOptions>
<CsInstruments>
sr = 1000
kr = 100
ksmps = 10
instr 1
prints "R %g %g %g\n", sr, kr, ksmps
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 2000 50 40
