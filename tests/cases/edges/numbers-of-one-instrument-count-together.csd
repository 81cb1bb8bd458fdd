; The numbers of `instr 1, 2` share their count of notes, their limit and their muting.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
maxalloc 2, 2
instr 1, 2
prints "R %g: %g %g\n", p1, active(1), active(2)
endin
instr 3
mute 1
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
i 2 0.1 0.2
i 1 0.2 0.1
i 3 0.4 0.1
i 2 0.6 0.1
</CsScore>
</CsoundSynthesizer>
; expect R 1: 1 1
; expect R 2: 2 2
