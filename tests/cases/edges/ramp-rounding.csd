; A linear ramp in a score is (to - from) * (t - t0) / (t1 - t0) + from, with the product taken before the division.
; The last bit shows when an instrument truncates the value.
<CsoundSynthesizer>
<CsInstruments>
sr = 100
ksmps = 10
0dbfs = 1
instr 1
  prints "R %d\n", int(p4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 0
i 1 0.125 0.1 <
i 1 0.25 0.1 <
i 1 6.125 0.1 49
</CsScore>
</CsoundSynthesizer>
; expect R 0
; expect R 1
; expect R 2
; expect R 49
