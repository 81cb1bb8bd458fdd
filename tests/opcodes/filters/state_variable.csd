; State-variable filters and those with no delay in their feedback.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 32
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  aLow, aHigh, aBand svfilter aIn, kHz, 10, 0, 1
  outch 1, aLow, 2, aHigh, 3, aBand
  aLow, aHigh, aBand svfilter aIn, aHz, 2 + aUp * 20, 1, iKeep
  outch 4, aLow, 5, aHigh, 6, aBand
  aHigh, aLow, aBand, aNotch statevar aIn, kHz, 4
  outch 7, aHigh, 8, aLow, 9, aBand, 10, aNotch
  aHigh, aLow, aBand, aNotch statevar aIn, aHz, 1 + aUp * 80, 2, iKeep
  outch 11, aHigh, 12, aLow, 13, aBand, 14, aNotch
  outch 15, zdf_1pole(aIn, kHz)
  outch 16, zdf_1pole(aIn, aHz, int(kUp * 3), iKeep)
  aLow, aHigh zdf_1pole_mode aIn, aHz, iKeep
  outch 17, aLow, 18, aHigh
  outch 19, zdf_2pole(aIn, kHz, 5)
  outch 20, zdf_2pole(aIn, aHz, 0.5 + aUp * 20, int(kUp * 7), iKeep)
  aLow, aBand, aHigh zdf_2pole_mode aIn, aHz, 0.5 + kUp * 9, iKeep
  outch 21, aLow, 22, aBand, 23, aHigh
  outch 24, zdf_ladder(aIn, kHz, 12)
  outch 25, zdf_ladder(aIn, aHz, aUp * 26, iKeep)
  outch 26, diode_ladder(aIn, kHz, 10)
  outch 27, diode_ladder(aIn, aHz, aUp * 16, 1, 4, iKeep)
  outch 28, diode_ladder(aIn, kHz, 5, 2, 3)
  outch 29, K35_lpf(aIn, kHz, 7)
  outch 30, K35_lpf(aIn, aHz, 1 + aUp * 8, 1, 1.5, iKeep)
  outch 31, K35_hpf(aIn, kHz, 7)
  outch 32, K35_hpf(aIn, aHz, 1 + aUp * 8, 1, 1.1, iKeep)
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
