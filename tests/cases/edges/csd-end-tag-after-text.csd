; An end tag may follow a statement on its line.
<CsoundSynthesizer>
<CsInstruments>
instr 1
prints "R %g\n", p4
endin
</CsInstruments>
<CsScore>
i 1 1 .1 4
i 1 2 .1 5 </CsScore>
i 1 3 .1 6
</CsScore>
</CsoundSynthesizer>
; expect R 4
; expect R 5
; expect R 6
