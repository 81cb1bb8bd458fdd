; Running medians, patterns of triggers, and steps of a tuning.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 7
0dbfs = 100
giRows ftgen 1, 0, 16, -2, 3, 1, 2, 3, 4, 5, 6, 2, 7, 8, 9, 10, 11, 12
giTuning ftgen 2, 0, 8, -2, 3, 2, 100, 60, 1, 1.25, 1.5

instr 1
  aNoise rand 1
  kNoise rand 1
  kSize line 1, p3, 12
  kTick metro 170
  kFirst init 0
  kSecond init 0
  splitrig kTick, kSize / 7, 3, 1, kFirst, kSecond
  prints "R cpstuni %.9g\n", cpstuni(55, 2)
  prints "R cpstuni %.9g\n", cpstuni(64, 2)
  outch 1, median:a(aNoise, 4, 9)
  outch 2, median:a(int(3 * aNoise), 5, 5)
  outch 3, median:a(aNoise, kSize, 9)
  outch 4, upsamp(mediank:k(kNoise, kSize, 20))
  outch 5, upsamp(kFirst)
  outch 6, upsamp(kSecond)
  outch 7, upsamp(cpstun:k(kTick, 50 + 2 * kSize, 2))
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
