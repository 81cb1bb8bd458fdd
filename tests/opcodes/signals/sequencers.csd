; Stepping through tables forwards, backwards and once, and a chaotic system.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 20
0dbfs = 1
giSteps ftgen 1, 0, 8, -2, 0.021, 0.052, 0.033, 0.044, 0, 0.036, 0.027, 0.028

instr 1
  kTick metro 43, 0.5
  kUnit line 0.2, p3, 1
  kLeft0 init 0
  kRight0 init 0
  trigseq kTick, 0, 4, 0, 1, kLeft0, kRight0
  kLeft1 init 0
  kRight1 init 0
  trigseq kTick, 1, 4, 2, 1, kLeft1, kRight1
  kLeft2 init 0
  kRight2 init 0
  trigseq kTick, 3, 3, 0, 1, kLeft2, kRight2
  kLeft3 init 0
  kRight3 init 0
  trigseq kTick, 0, -4, 2, 1, kLeft3, kRight3
  kLeft4 init 0
  kRight4 init 0
  trigseq kTick, 1, -4, 0, 1, kLeft4, kRight4
  kLeft5 init 0
  kRight5 init 0
  trigseq kTick, 0, 0, 1, 1, kLeft5, kRight5
  aX, aY, aZ lorenz 10, 28, 2.667, 0.01, 0.6, 0.6, 0.6, 2
  aSlowX, aSlowY, aSlowZ lorenz 10, 28, 2.667, 0.001, 1, 2, 3, 1, p4
  outch 1, upsamp(seqtime:k(0.5, 0, 4, 0, 1))
  outch 2, upsamp(seqtime:k(0.5, 1, 5, 2, 1))
  outch 3, upsamp(seqtime:k(0.5, 1, 3, 0, 1))
  outch 4, upsamp(seqtime:k(0.5, 3, 3, 0, 1))
  outch 5, upsamp(seqtime:k(0.5, 3, 3, 1, 1))
  outch 6, upsamp(seqtime:k(0.5, 0, -4, 3, 1))
  outch 7, upsamp(seqtime:k(0.5, 1, -4, 0, 1))
  outch 8, upsamp(seqtime:k(0.5, 0, 0, 2, 1))
  outch 9, upsamp(seqtime:k(0.5, 2, 4, 5, 1))
  outch 10, upsamp(seqtime:k(kUnit, 0, 4, 0, 1))
  outch 11, upsamp(kLeft0 + 10 * kRight0)
  outch 12, upsamp(kLeft1 + 10 * kRight1)
  outch 13, upsamp(kLeft2 + 10 * kRight2)
  outch 14, upsamp(kLeft3 + 10 * kRight3)
  outch 15, upsamp(kLeft4 + 10 * kRight4)
  outch 16, upsamp(kLeft5 + 10 * kRight5)
  outch 17, aX
  outch 18, aY
  outch 19, aZ
  outch 20, aSlowX
endin
</CsInstruments>
<CsScore>
i 1 0 0.25 0
i 1 0.3 0.1 1
</CsScore>
</CsoundSynthesizer>
