; Envelopes with times from the start, and further kinds of loop.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1

instr 1
  kPhase line -1.2, p3, 2.3
  outch 1, upsamp(linsegb:k(0, 0.0303, 1, 0.0601, 0.5, 0.1004, 2))
  outch 2, linsegb:a(0, 0.0303, 1, 0.0601, 0.5, 0.1004, 2)
  outch 3, upsamp(expsegb:k(1, 0.0303, 2, 0.0601, 0.5, 0.1004, 2))
  outch 4, expsegb:a(1, 0.0303, 2, 0.0601, 0.5, 0.1004, 2)
  outch 5, expsegba:a(1, 0.0303, 2, 0.06, 0.5, 0.1, 2)
  outch 6, upsamp(cossegb:k(0, 0.030315, 1, 0.060094, 0.5, 0.1004, 2))
  outch 7, cossegb:a(0, 0.030315, 1, 0.060094, 0.5, 0.1004, 2)
  outch 8, upsamp(loopxseg:k(17, 0, 0.2, 0, 1, 1, 2, 0.5, 1))
  outch 9, upsamp(looptseg:k(17, metro(9), 0.2, 0, 0, 1, 1, kPhase, 2, 0.5, -3, 1))
  outch 10, upsamp(looptseg:k(17, 0, 0, 3, 2, 1, 1, 2, 0, 2, 2, 1, 1))
  outch 11, upsamp(loopsegp:k(kPhase, 0, 1, 1, 2, 0.5))
  outch 12, upsamp(lpsholdp:k(kPhase, 0, 1, 1, 2, 0.5, 1))
endin
</CsInstruments>
<CsScore>
i 1 0 0.15
</CsScore>
</CsoundSynthesizer>
