; Delays whose time moves, and fixed echoes.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 36
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  aTime = 0.002 + aUp / 50
  outch 1, vdelay(aIn, aUp * 20.123, 25)
  outch 2, vdelay(aIn, kUp * 30.123, 12.3, iKeep)
  outch 3, vdelay3(aIn, aUp * 20, 25)
  outch 4, vdelay3(aIn, kUp * 30, 12.3, iKeep)
  outch 5, vdelayx(aIn, aTime, 0.03, 4)
  outch 6, vdelayx(aIn, aTime, 0.03, 32, iKeep)
  outch 7, vdelayxw(aIn, aTime, 0.03, 8)
  outch 8, vdelayxw(aIn, aTime, 0.01, 64, iKeep)
  a1, a2 vdelayxs aIn, aUp, aTime, 0.03, 8
  outch 9, a1, 10, a2
  a1, a2 vdelayxws aIn, aUp, aTime, 0.03, 8, iKeep
  outch 11, a1, 12, a2
  a1, a2, a3, a4 vdelayxq aIn, aUp, aTime, -aIn, aTime, 0.03, 16, iKeep
  outch 13, a1, 14, a2, 15, a3, 16, a4
  a1, a2, a3, a4 vdelayxwq aIn, aUp, aTime, -aIn, aTime, 0.03, 4
  outch 17, a1, 18, a2, 19, a3, 20, a4
  outch 21, flanger(aIn, aTime, 0.7)
  outch 22, flanger(aIn, aUp / 100, kUp - 0.5, 0.02)
  outch 23, delay1(aIn)
  outch 24, delay1(aIn, iKeep)
  outch 25, multitap(aIn, 0.01, 0.5, 0.0234, -0.3, 0.0001, 1)
  aEnd delayr 0.03
  outch 26, deltap(0.002 + kUp / 50)
  outch 27, deltapn(100 + aUp * 900)
  outch 28, deltapn(100 + kUp * 900)
  outch 29, deltap3(aTime)
  outch 30, deltap3(0.002 + kUp / 50)
  outch 31, deltapx(aTime, 4)
  outch 32, deltapx(aTime, 16)
  aOther delayr 0.03
  outch 33, deltap(0.01, 1)
  outch 34, deltap3(aTime, -1)
  outch 35, deltapn(77, 0)
  outch 36, deltapx(aTime, 8, 1)
  delayw aIn
  delayw aIn * aUp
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
; differs with exact starts: 13 14 15 16
