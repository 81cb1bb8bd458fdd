; Moving partials and formants, by each method.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 10
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  aOther rand 0.3, 0.3
  fIn pvsanal aIn, 256, 64, 256, 1
  fOther pvsanal aOther, 256, 64, 256, 1
  kRise line 0, p3, 1
  ; Csound spoils the inputs of pvswarp and pvsvoc, so each has its own.
  fCopy1 pvsgain fIn, 1
  fCopy2 pvsgain fIn, 1
  fCopy3 pvsgain fIn, 1
  fCopy4 pvsgain fOther, 1
  f1 pvscale fIn, 0.7 + kRise
  outch 1, pvsynth(f1)
  f2 pvscale fIn, 1.3, 1, 0.5
  outch 2, pvsynth(f2)
  f3 pvscale fIn, 0.8, 2, 1, 30
  outch 3, pvsynth(f3)
  f4 pvshift fIn, 400 * kRise - 150, 100
  outch 4, pvsynth(f4)
  f5 pvshift fIn, 200, 0, 1, 2, 20
  outch 5, pvsynth(f5)
  f6 pvshift fIn, 200, 300, 2, 1, 20
  outch 6, pvsynth(f6)
  f7 pvswarp fCopy1, 1.2, 0
  outch 7, pvsynth(f7)
  f8 pvswarp fCopy2, 0.9, 200, 300, 2, 0.5, 20
  outch 8, pvsynth(f8)
  f9 pvsvoc fIn, fOther, kRise, 2
  outch 9, pvsynth(f9)
  f10 pvsvoc fCopy3, fCopy4, 1, 1, 20
  outch 10, pvsynth(f10)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
