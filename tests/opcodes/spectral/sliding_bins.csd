; Opcodes that change single bins, on a sliding stream.
; differs with exact starts: 1 2
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 2
0dbfs = 1

giFloor ftgen 0, 0, 32, -7, 0.1, 32, 0.01

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  fIn pvsanal aIn, 32, 1, 32, 1
  f1 pvstencil fIn, 0.2, kRise, giFloor
  outch 1, pvsynth(f1)
  f2 pvsgendy fIn, 0.01, 100
  outch 2, pvsynth(f2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
