; Filters of many stages.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 28
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  iKeep = p5
  outch 1, tonex(aIn, kHz)
  outch 2, tonex(aIn, aHz, 3, iKeep)
  outch 3, atonex(aIn, kHz)
  outch 4, atonex(aIn, kHz, 7, iKeep)
  outch 5, resonx(aIn, kHz, 500)
  outch 6, resonx(aIn, aHz, aHz / 2, 3, 1, iKeep)
  outch 7, resonx(aIn, kHz, 500, 2, 2)
  outch 8, resony(aIn, kHz / 2, 50, 5, 2)
  outch 9, resony(aIn, kHz / 2, 50, 4, 1 + kUp, 0, 2, iKeep)
  outch 10, resony(aIn, kHz / 2, 50, 4, 3, 1, 1)
  outch 11, lowresx(aIn, kHz / 20, 0.5)
  outch 12, lowresx(aIn, aHz / 20, 0.2 + kUp, 2, iKeep)
  outch 13, vlowres(aIn, kHz / 20, 0.5, 3, kUp * 4)
  outch 14, phaser1(aIn, kHz, 6, 0.7)
  outch 15, phaser1(aIn, kHz, 3, kUp - 0.5, iKeep)
  outch 16, phaser2(aIn, kHz / 2, 0.7, 4, 1, 0.5 + kUp, 0.6)
  outch 17, phaser2(aIn, kHz / 4, 1 + kUp, 3, 2, 2, -0.5)
  aFirst, aSecond hilbert aIn
  outch 18, aFirst, 19, aSecond
  outch 20, clfilt(aIn, kHz, 0, 8)
  outch 21, clfilt(aIn, kHz, 1, 4, 0, 1, -60, iKeep)
  outch 22, clfilt(aIn, kHz, 0, 6, 1)
  outch 23, clfilt(aIn, kHz, 1, 10, 1, 3)
  outch 24, clfilt(aIn, kHz, 0, 6, 2)
  outch 25, clfilt(aIn, kHz, 1, 4, 2, 1, -30)
  outch 26, clfilt(aIn, 2000, 0, 5)
  outch 27, clfilt(aIn, 2000, 0, 6, 1)
  outch 28, clfilt(aIn, 2000, 0, 6, 2)
endin
</CsInstruments>
<CsScore>
; Two notes at once, and two in turn. The last may keep the state of the one before.
i 1 0 0.15 0.5 0
i 1 0.03 0.06 0.3 0
i 1 0.18 0.06 0.2 0
i 1 0.27 0.06 0.7 1
</CsScore>
</CsoundSynthesizer>
