; Analysis and resynthesis with every window, and with sizes and hops that do not fit evenly.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep)
  iOdd = p3 * 1000 + 3
  f1 pvsanal aIn, 256, 64, 256, 1
  outch 1, pvsynth(f1)
  f2 pvsanal aIn, 256, 64, 512, 0
  outch 2, pvsynth(f2)
  f3 pvsanal aIn, 256, 50, 256, 2
  outch 3, pvsynth(f3)
  f4 pvsanal aIn, 256, 128, 256, -1
  outch 4, pvsynth(f4)
  f5 pvsanal aIn, 300, 70, 301, 1
  outch 5, pvsynth(f5)
  f6 pvsanal aIn, iOdd, 40, 0, 0, 0, 0
  outch 6, pvsynth(f6)
endin
</CsInstruments>
<CsScore>
f 1 0 513 20 2
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
