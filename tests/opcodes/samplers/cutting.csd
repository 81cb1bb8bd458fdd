; Cutting up and repeating the input.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 9
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aIn oscili 0.2 + aRise, 150 + 300 * kRise
  aOther oscili 0.5, 77
  a1 bbcutm aIn, 60, 8, 4, 2, 2
  a2 bbcutm aIn, 33, 16, 3, 2.6, 3, 3, 0.6, 0
  a3 bbcutm aIn, 20, 6, 4, 1, 1, 2, 1
  a4, a5 bbcuts aIn, aOther, 50, 11, 3, 3, 4, 2, 0.5, 1
  a6, a7 bbcuts aIn, aOther, 70, 4, 2, 1, 8, 1, 0, 0
  a8 waveset aIn + aOther, 1 + 4 * kRise
  a9 waveset aIn + aOther, 3, 300
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
i 1 0.51 0.1
</CsScore>
</CsoundSynthesizer>
