; Delays whose time moves, and fixed echoes.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 24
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
  outch 9, flanger(aIn, aTime, 0.7)
  outch 10, flanger(aIn, aUp / 100, kUp - 0.5, 0.02)
  outch 11, delay1(aIn)
  outch 12, delay1(aIn, iKeep)
  outch 13, multitap(aIn, 0.01, 0.5, 0.0234, -0.3, 0.0001, 1)
  aEnd delayr 0.03
  outch 14, deltap(0.002 + kUp / 50)
  outch 15, deltapn(100 + aUp * 900)
  outch 16, deltapn(100 + kUp * 900)
  outch 17, deltap3(aTime)
  outch 18, deltap3(0.002 + kUp / 50)
  outch 19, deltapx(aTime, 4)
  outch 20, deltapx(aTime, 16)
  aOther delayr 0.03
  outch 21, deltap(0.01, 1)
  outch 22, deltap3(aTime, -1)
  outch 23, deltapn(77, 0)
  outch 24, deltapx(aTime, 8, 1)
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
