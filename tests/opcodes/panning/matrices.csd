; Mid and side, and a tone that spirals out of a square of speakers.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1
giGain ftgen 1, 0, 65, 9, 0.25, 1, 0

instr 1
  aLow oscili 1, 200
  aHigh oscili 0.5, 530
  aMid, aSide st2ms aLow, aHigh
  aLeft, aRight ms2st aMid, aSide, line:k(0, p3, 1)
  kRadius line 0, p3, 1
  kX oscili kRadius, 23
  kY oscili kRadius, 23, -1, 0.25
  a1, a2, a3, a4 pan aLow, kX, kY, 1, 1, 1
  a5, a6, a7, a8 pan aHigh, 32 + 64 * kX, 32 + 64 * kY, 1
  outch 1, aMid
  outch 2, aSide
  outch 3, aLeft
  outch 4, aRight
  outch 5, a1
  outch 6, a2
  outch 7, a3
  outch 8, a4
  outch 9, a5
  outch 10, a6
  outch 11, a7
  outch 12, a8
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
