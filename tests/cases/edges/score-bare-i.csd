; A bare `i` carries from where the statement before it did.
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
i 1 + .2 5
i 1 2 .3 6
i
</CsScore>
</CsoundSynthesizer>
; expect R 1 0 0.1: 4 0 0
; expect R 1 0.1 0.2: 5 0 0
; expect R 1 0.3 0.2: 5 0 0
; expect R 1 2 0.3: 6 0 0
