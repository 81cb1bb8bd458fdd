; Reading tables at other speeds and pitches.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 9
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aPlain mincer 0.2 * aRise, 0.5, 1.3, 1, 0, 256
  outch 1, aPlain
  aLocked mincer 0.3 - 0.1 * aRise, kRise, 0.5 + kRise, 1, 1, 512, 8
  outch 2, aLocked
  aUsual mincer 0.1 * aRise, 0.5, -1, 1, 1
  outch 3, aUsual
  f1 pvstanal 0.5, 0.5, 1.3, 1
  outch 4, pvsynth(f1)
  f2 pvstanal 0.3, kRise, 1, 1, 1, 1, 0.02, 256, 64, 2
  outch 5, pvsynth(f2)
  f3 pvstanal 2 - kRise, 0.5, 0.5 + kRise, 1, 0, 0, 0.1, 256, 64
  outch 6, pvsynth(f3)
  f4 pvstanal -0.5, 0.5, 1, 1, 0, 1, 0.3, 256, 64
  outch 7, pvsynth(f4)
  fUneven pvstanal 2 - kRise, 0.5, 0.5 + kRise, 1, 0, 0, 0.1, 256, 50
  kAmp, kHz pvsbin fUneven, 7
  outch 8, a(kAmp)
  outch 9, a(kHz / 1000)
endin
</CsInstruments>
<CsScore>
f 1 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0 419 0.4 0 1500.5 0.2 0
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
