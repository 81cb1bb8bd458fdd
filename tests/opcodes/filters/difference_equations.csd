; Filters that are given by their coefficients.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 10
0dbfs = 32768

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  kIn downsamp aIn
  iKeep = p5
  outch 1, filter2(aIn, 3, 2, 0.2, 0.3, -0.1, -1.2, 0.5)
  outch 2, filter2(aIn, 4, 0, 0.2, 0.3, -0.1, 1)
  outch 3, filter2(aIn, 1, 3, 0.5, -0.5, 0.2, 0.1)
  outch 4, upsamp(filter2:k(kIn, 2, 1, 0.5, 0.5, -0.9))
  outch 5, biquad(aIn, 0.2, kUp, 0.1, 2, -1 - kUp, 0.9, iKeep)
  outch 6, nlfilt(aIn, 0.4, 0.2, 0.7, 0.11, 20)
  outch 7, nlfilt(aIn, 0.35, -0.3, 0.95, kUp / 5, 1 + kUp * 500)
  outch 8, nlfilt2(aIn * 4, 0.4, 0.2, 0.7, kUp / 5, 20)
  outch 9, biquada(aIn, aUp, aUp / 2, -aUp, 2 + aUp, -1 - aUp, aUp, iKeep)
  outch 10, nlfilt(aIn * 8, 0.5, 0, 0, 0, 1)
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
