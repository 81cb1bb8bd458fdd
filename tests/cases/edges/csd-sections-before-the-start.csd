; Options count even before the outermost tag.
<CsOptions>
--omacro:A=1
</CsOptions>
<CsoundSynthesizer>
<CsInstruments>
#ifndef A
#define A #2#
#end
instr 1
prints "R %g %g\n", p4, $A
endin
</CsInstruments>
<CsScore>
i 1 1 .1 4
</CsScore>
</CsoundSynthesizer>
; expect R 4 1
