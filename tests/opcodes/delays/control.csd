; Delays of control signals.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 7
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kUp line 0, p3, 1
  kIn downsamp aIn
  iKeep = p5
  outch 1, upsamp(delayk(kIn, 0.01))
  outch 2, upsamp(delayk(kIn, 0.013, 2))
  outch 3, upsamp(delayk(kIn, 0.01, iKeep))
  outch 4, upsamp(vdel_k(kIn, kUp / 50, 0.03))
  outch 5, upsamp(vdel_k(kIn, 0.01 + kUp / 50, 0.04, 2 + iKeep))
  outch 6, upsamp(vdelayk(kIn, kUp / 49.87, 0.03))
  outch 7, upsamp(vdelayk(kIn, kUp / 19.87, 0.03, iKeep, 1))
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
