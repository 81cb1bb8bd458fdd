; The analytic signal, cross-synthesis, and audio as arrays.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 11
0dbfs = 1

giHann ftgen 0, 0, 128, 20, 2

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  aReal, aImag hilbert2 aIn, 128, 32
  outch 1, aReal
  outch 2, aImag
  aAmp, aHz fmanal aIn, aOther
  outch 3, aAmp
  outch 4, aHz
  aReal, aImag hilbert2 aIn, 120, 60
  outch 5, aReal + aImag
  outch 6, cross2(aOther, aIn, 256, 4, giHann, 1)
  outch 7, cross2(aIn, aOther, 128, 1, giHann, (kRise > 0.5 ? kRise : 0))
  kFrame[] framebuffer aIn, 128
  outch 8, olabuffer(kFrame, 2)
  outch 9, olabuffer(kFrame, 4)
  aOut framebuffer kFrame, 128
  outch 10, aOut
  kShort[] framebuffer aIn, 50
  aOut framebuffer kShort, 80
  outch 11, aOut
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
