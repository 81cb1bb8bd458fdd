; `@` and `@@` on small numbers and on powers of two.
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
i 1 0 .1 [@@1] [@@2] [@@3]
i 1 1 .1 [@@9] [@@7] [@@0]
i 1 2 .1 [@1] [@0] [@7]
i 1 3 .1 [@@1025] [@@1026] [@@4*2]
</CsScore>
</CsoundSynthesizer>
; expect R 1 0 0.1: 2 3 5
; expect R 1 1 0.1: 17 9 2
; expect R 1 2 0.1: 2 1 8
; expect R 1 3 0.1: 2049 2049 10
