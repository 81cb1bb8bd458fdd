; Distributions from a table, and a new start for `rnd`.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 4
0dbfs = 1
giShape ftgen 1, 0, 8, 2, 0, 1, 4, 9, 16, 25, 36, 49

instr 1
  rndseed 0.37
  prints "R rnd %.6f\n", rnd(1)
  prints "R duserrnd %.6f\n", duserrnd:i(1)
  prints "R urd %.6f\n", urd:i(1)
  prints "R cuserrnd %.6f\n", cuserrnd:i(1, 3, 1)
  outch 1, upsamp(duserrnd:k(1))
  outch 2, upsamp(urd:k(1))
  outch 3, upsamp(cuserrnd:k(1, 3, 1))
  outch 4, cuserrnd:a(1, 3, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
