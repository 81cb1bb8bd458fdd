; The orchestra changes the tempo, at once and by degrees.
<CsoundSynthesizer>
<CsOptions>
-t120
</CsOptions>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 1

instr 1
  prints "R %g at %.3f for %.3f\n", p4, times:i(), p3
  outch 1, a(p4)
endin

instr 2
  tempo p4, p5
  outch 2, a(tempoval() / 1000)
endin

instr 3
  tempo line(60, p3, 180), 60
endin
</CsInstruments>
<CsScore>
i 1 0 0.2 0.1
i 1 0.2 1 0.2
i 2 0.4 0.2 400 120
i 1 0.8 0.2 0.3
i 1 2.42 0.4 0.4
s
i 1 0.2 0.2 0.5
i 3 0.4 0.5
i 1 0.4 0.8 0.1
i 1 1 0.3 0.2
</CsScore>
</CsoundSynthesizer>
