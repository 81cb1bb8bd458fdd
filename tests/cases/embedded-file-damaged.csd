; error `*` cannot be here in Base64 text
; error this Base64 text is cut short
; warning needs `filename=NAME`
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
<CsFileB filename=one>
AAAA
AA*A
</CsFileB>
<CsFileB filename=two>
AAAAA
</CsFileB>
<CsFileB>
AAAA
</CsFileB>
</CsoundSynthesizer>
