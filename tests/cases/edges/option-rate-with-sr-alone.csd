; `-r` when the header has only `sr`.
<CsoundSynthesizer>
<CsOptions>
-k 50 -r 2000
</CsOptions>
<CsInstruments>
sr = 48000
instr 1
prints "R %g %g %g\n", sr, kr, ksmps
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 2000 181.818 11
