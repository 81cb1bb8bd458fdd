; `strget` of a number with no string changes nothing, and `S` gives at most 14 characters.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
SName = "stale"
SName strget 9
prints "R %s %s %s\n", SName, S(123456789), S(12345.678)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R stale 123456789.0000 12345.678000
