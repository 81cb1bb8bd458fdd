; Second-order sections in every mode.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 14
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  outch 1, bqrez(aIn, kHz, 8, 0)
  outch 2, bqrez(aIn, kHz, 8, 1)
  outch 3, bqrez(aIn, kHz, 8, 2)
  outch 4, bqrez(aIn, kHz, 8, 3)
  outch 5, bqrez(aIn, kHz, 8, 4)
  outch 6, bqrez(aIn, aHz, 1 + aUp * 9, 0, iKeep)
  outch 7, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 0 + iKeep)
  outch 8, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 2 + iKeep)
  outch 9, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 4 + iKeep)
  outch 10, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 6 + iKeep)
  outch 11, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 8 + iKeep)
  outch 12, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 10 + iKeep)
  outch 13, rbjeq(aIn, kHz, 0.3 + kUp * 3, 2, 0.8, 12 + iKeep)
  outch 14, eqfil(aIn, kHz, kHz / 3, kUp * 4, iKeep)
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
; differs with exact starts: 14
