; Seeding, and the sequences that a seed leaves alone.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 11
0dbfs = 1

instr 1
  seed p4
  prints "R rnd %.6f\n", rnd(2)
  prints "R birnd %.6f\n", birnd(2)
  prints "R rnd31 %.6f\n", rnd31:i(2, 0, 5)
  prints "R rnd31 %.6f\n", rnd31:i(2, 3, 0)
  prints "R rnd31 %.6f\n", rnd31:i(2, -3, 0)
  outch 1, upsamp(rnd:k(2))
  outch 2, upsamp(birnd:k(2))
  outch 3, upsamp(rnd31:k(2, 0, 7))
  outch 4, rnd31:a(2, 0, 7)
  outch 5, upsamp(rnd31:k(2, 2.5, 12345))
  outch 6, rnd31:a(2, 2.5, 12345)
  outch 7, upsamp(rnd31:k(2, -0.5, 3))
  outch 8, rnd31:a(2, -0.5, 3)
  outch 9, upsamp(unirand:k(1))
  outch 10, upsamp(random:k(0, 1))
  outch 11, noise:a(1, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 7
i 1 0.06 0.05 123456.7
i 1 0.12 0.05 7
</CsScore>
</CsoundSynthesizer>
