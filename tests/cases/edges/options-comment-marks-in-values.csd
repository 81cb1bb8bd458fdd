; Comment marks inside a value are part of it.
<CsoundSynthesizer>
<CsOptions>
--strset1=a//b --strset2=c;d
--strset3=e#f --strset4=g/*h*/i
</CsOptions>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
prints "R %s|%s|%s|%s\n", strget(1), strget(2), strget(3), strget(4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R a//b|c;d|e#f|g/*h*/i
