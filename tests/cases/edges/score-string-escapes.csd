; Escapes and comment marks inside the strings of a score.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
 S1 = p4
 prints "R %s\n", S1
endin
</CsInstruments>
<CsScore>
i 1 0 .1 "a\"b"
i 1 1 .1 "a;b"
i 1 2 .1 "a\\b\tc"
</CsScore>
</CsoundSynthesizer>
; expect R a"b
; expect R a;b
; expect R a\b	c
