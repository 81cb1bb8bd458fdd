; What Csound cannot repeat, or gets no sensible value for.
<CsoundSynthesizer>
<CsInstruments>
sr = 10000
ksmps = 10
0dbfs = 1
seed 1

; Even values from -1 to 1 have a mean of 0 and a mean square of a third; those from 2 to 4 a mean of 3.
instr 1
  iUsual urandom
  iGiven urandom 2, 4
  prints "R within %d\n", abs(iUsual) <= 1 && abs(iGiven - 3) <= 1 && iGiven != iUsual + 3 ? 1 : 0
  kSums[] init 5
  aUsual urandom
  aGiven urandom 2, 4
  kUsual urandom
  kGiven urandom 2, 4
  kSums[0] = kSums[0] + downsamp(aUsual + 1, ksmps)
  kSums[1] = kSums[1] + downsamp(3 * aUsual * aUsual, ksmps)
  kSums[2] = kSums[2] + downsamp(aGiven, ksmps)
  kSums[3] = kSums[3] + kUsual + 1
  kSums[4] = kSums[4] + kGiven
  kMeans[] = kSums / 1000
  printf "R means %.0f %.0f %.0f %.0f %.0f\n", timeinstk() == 1000 ? 1 : 0, kMeans[0] * 5, kMeans[1] * 5, kMeans[2] * 5, kMeans[3], kMeans[4]
endin

; Outside its bank, a ramp is 0 and the rest of the instrument goes on.
instr 2
  kInside phasorbnk 100, 1, 2, 0.5
  kOutside phasorbnk 100, 2, 2, 0.5
  printf "R phasorbnk %.1f %.1f\n", timeinstk() == 2 ? 1 : 0, kInside, kOutside
endin

; Two equal strings under a hammer of half the hardness squared and twice the mass move as one string does.
instr 3
  aOne prepiano 200, 1, 0, 1, 3, 0.002, 2, 2, 1, 1000, 0, 0.2, 40, 0, 0
  aTwo prepiano 200, 2, 0, 1, 3, 0.002, 2, 2, 2, 1000 / sqrt(2), 0, 0.2, 40, 0, 0
  kLevel peak aOne
  kDifference peak aTwo - 2 * aOne
  printf "R one string %d\n", timeinstk() == 50 ? 1 : 0, kLevel > 0.001 && kDifference < 1e-9 ? 1 : 0
endin
</CsInstruments>
<CsScore>
i 1 0 1.01
i 2 1.1 0.01
i 3 1.2 0.1
</CsScore>
</CsoundSynthesizer>
; expect R within 1
; expect R means 5 5 15 1 3
; expect R phasorbnk 0.6 0.0
; expect R one string 1
