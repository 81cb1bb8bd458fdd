; The second note goes on with one of the orbits.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 8
0dbfs = 1

instr 1
  kX line -1.9, p3, 0.6
  kSteps, kChanged mandel metro(400), kX, 0.3, 50.7
  outch 1, a(kSteps / 50)
  outch 2, a(kChanged)
  kSteps, kChanged mandel kX > -1 ? -1 : 0, int(kX * 4) / 4, 0.1, 30 + kX * 10
  outch 3, a(kSteps / 50)
  outch 4, a(kChanged)
  aX, aY, aZ planet 0.5, 0.35 + kX / 10, 2.2 - kX / 5, 0, 0.1, 0, 0.5, 0, 0, 0.003
  outch 5, aX
  outch 6, aY
  outch 7, aZ
  aX, aY, aZ planet 0.5, 0.35, 2.2, 0.2, 0.1, 0.3, 0.1, 0.2, 0.1, 0.01, p4 + 2, p4
  outch 8, aX + aY + aZ
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 0
i 1 0.11 0.1 1
</CsScore>
</CsoundSynthesizer>
