; Of two scores the first is played.
<CsoundSynthesizer>
<CsInstruments>
instr 1
prints "R %g\n", p4
endin
</CsInstruments>
<CsScore>
i 1 1 .1 4
</CsScore>
<CsScore>
i 1 2 .1 5
</CsScore>
</CsoundSynthesizer>
; expect R 4
