; Skipping into a later section.
<CsoundSynthesizer>
<CsOptions>
-+skip_seconds=0.5
</CsOptions>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
 prints "R %g at %g for %g p2 %g\n", p4, times:i(), p3, p2
endin
</CsInstruments>
<CsScore>
t 0 120
i 1 0.05 0.4 1
s
i 1 0.1 0.1 2
i 1 0.5 0.1 3
</CsScore>
</CsoundSynthesizer>
; expect R 3 at 0.53 for 0.1 p2 0.5
