; Ramps, `np` and `pp` go among the notes whose p1 has the same fraction.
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
i 1 0 .1 10 np4 pp4
i 1.1 1 .1 50 np4 pp4
i 1 2 .1 < np4 pp4
i 1.1 3 .1 < np4 pp4
i 1 4 .1 20 np4 pp4
i 1.1 5 .1 70 np4 pp4
</CsScore>
</CsoundSynthesizer>
; expect R 1 0 0.1: 10 15 0
; expect R 1.1 1 0.1: 50 60 0
; expect R 1 2 0.1: 15 20 10
; expect R 1.1 3 0.1: 60 70 50
; expect R 1 4 0.1: 20 0 15
; expect R 1.1 5 0.1: 70 0 60
