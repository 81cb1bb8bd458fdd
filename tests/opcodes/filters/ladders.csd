; Models of ladder filters, with full scale at 32768.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 21
0dbfs = 32768

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  outch 1, moogvcf(aIn / 0dbfs, kHz, 0.7)
  outch 2, moogvcf(aIn, aHz, aUp * 0.9, 0dbfs, iKeep)
  outch 3, moogvcf2(aIn, kHz, 0.7)
  outch 4, moogvcf2(aIn, aHz, aUp * 0.9, 20000, iKeep)
  outch 5, moogladder2(aIn * 2, kHz, 0.7)
  outch 6, moogladder2(aIn * 12, aHz, aUp * 0.8, iKeep)
  outch 7, lpf18(aIn, kHz, 0.7, 0)
  outch 8, lpf18(aIn, aHz, aUp * 0.9, aUp * 2, iKeep)
  outch 9, tbvcf(aIn / 0dbfs, 1500 + kHz, 1, 2, 0.5)
  outch 10, tbvcf(aIn / 0dbfs, 2000 + aHz, aUp, 1 + kUp, kUp, iKeep)
  outch 11, tbvcf(aIn / 0dbfs, 2000, 1, 1, 0.2, 0)
  outch 12, mvclpf1(aIn, kHz, 0.7)
  outch 13, mvclpf1(aIn * 3, aHz * 2, aUp * 0.8, iKeep)
  outch 14, mvclpf2(aIn, kHz, 0.7)
  outch 15, mvclpf2(aIn * 3, aHz * 2, aUp * 0.8, iKeep)
  outch 16, mvclpf3(aIn, kHz, 0.7)
  outch 17, mvclpf3(aIn * 3, aHz * 3, aUp * 0.8, iKeep)
  a6, a12, a18, a24 mvclpf4 aIn, kHz, kUp * 0.8, iKeep
  outch 18, a6, 19, a12, 20, a18, 21, a24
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
