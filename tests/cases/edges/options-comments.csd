; Each kind of comment among the options.
<CsoundSynthesizer>
<CsOptions>
--omacro:A=1 # --omacro:A=2
--omacro:B=a//b
/* --omacro:A=3
--omacro:A=4 */ --omacro:C=5;--omacro:C=6
--omacro:D=x#y
</CsOptions>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
prints "R $A $B $C $D\n"
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 1 a//b 5;--omacro:C=6 x#y
