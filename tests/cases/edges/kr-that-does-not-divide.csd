; A control rate that does not divide the sample rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
kr = 1001
instr 1
prints "R %g %g %g\n", sr, kr, ksmps
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 44100 1002.27 44
