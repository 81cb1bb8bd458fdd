; A tag in a comment or a string ends nothing.
<CsoundSynthesizer>
<CsInstruments>
; </CsInstruments>
/* </CsInstruments> */
/*
</CsInstruments>
*/
instr 1
prints "R %g </CsInstruments>\n", p4
endin
</CsInstruments>
<CsScore>
i 1 1 .1 4
/*
</CsScore>
*/
i 1 2 .1 5
</CsScore>
</CsoundSynthesizer>
; expect R 4 </CsInstruments>
; expect R 5 </CsInstruments>
