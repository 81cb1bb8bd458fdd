; A line that starts with `np` goes on with the statement before.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  prints "R %g %g %g: %g %g %g\n", p1, times:i(), p3, p4, p5, p6
endin
</CsInstruments>
<CsScore>
i 1 0 .1 4
np4
i 1 1 .1 7 8
</CsScore>
</CsoundSynthesizer>
; expect R 1 0 0.1: 4 7 0
; expect R 1 1 0.1: 7 8 0
