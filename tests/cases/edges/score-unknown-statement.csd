; The numbers after an unknown statement belong to it, and go with it.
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
hello 9
5 6
</CsScore>
</CsoundSynthesizer>
; expect R 1 0 0.1: 4 0 0
