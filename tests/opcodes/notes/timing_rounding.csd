<CsoundSynthesizer>
<CsInstruments>
; Starts and lengths that do not fall on periods.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 5, 6
  prints "R start %g id %g at %d p2 %.4f p3 %.4f tied %d\n", p1, p4, timek:i(), p2, p3, tival()
  kreleased init 0
  if p5 > 0 then
    xtratim p5
    kreleased release
  endif
  printf "R   id %g at %d released %d\n", timek:k(), p4, timek:k(), kreleased
  out upsamp(p4 / 100)
endin
</CsInstruments>
<CsScore>
i 5 0.004 0.004 1 0
i 5 0.014 0.002 2 0
i 5 0.025 0.01 3 0
i 5 0.036 0.008 4 0
i 5 0.046 0.02 5 0.014
i 5 0.094 0.022 6 0.016
i 5 0.15 0.001 7 0.02
i 5 0.18 0 8 0.02
s
i 5 0.003 0.013 9 0
i 6 0.015 0.015 10 0
s 0.057
i 5 0 0.014 11 0
f 0 0.033
s
i 5 0.006 0.01 12 0
e 0.046
</CsScore>
</CsoundSynthesizer>
