; Envelopes that are released early and late, with different release times.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1

instr 1
  outch 1, linsegr:a(0, 0.0503, 1, 0.1, 0.5, 0.0807, 0.1)
  outch 2, upsamp(linsegr:k(0, 0.0503, 1, 0.1, 0.5, 0.0807, 0.1))
  outch 3, linsegr:a(0, 0.02, 1, 0.03, 0)
  outch 4, upsamp(linsegr:k(0, 0.02, 1, 0.03, 0))
  outch 5, expsegr:a(0.01, 0.0503, 1, 0.1, 0.5, 0.0507, 0.1)
  outch 6, upsamp(expsegr:k(0.01, 0.0503, 1, 0.1, 0.5, 0.0507, 0.1))
  outch 7, madsr:a(0.0203, 0.05, 0.6, 0.0405)
  outch 8, upsamp(madsr:k(0.0203, 0.05, 0.6, 0.0405))
  outch 9, madsr:a(0.02, 0.05, 0.6, 0.04, 0, 0.02)
  outch 10, upsamp(madsr:k(0.02, 0.05, 0.6, 0.04, 0.01, 0.02))
  outch 11, madsr:a(0.02, 0.3, 0.6, 0.04)
  outch 12, upsamp(madsr:k(0.02, 0.3, 0.6, 0.04))
  outch 13, linsegr:a(0.5, 0.05, 0)
  outch 14, upsamp(linsegr:k(0.5, 0.05, 0))
  outch 15, upsamp(release())
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
i 1 0.4 0.04
</CsScore>
</CsoundSynthesizer>
