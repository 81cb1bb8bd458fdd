; Combs, all-passes and the reverberators made of them.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 18
0dbfs = 1
giCombs ftgen 0, 0, 8, -2, -1009, 0.03, 0.0171, 0.8, 0.7, 0.9
giAllPasses ftgen 0, 0, 4, -2, -211, 0.003, 0.7, 0.6

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  outch 1, comb(aIn, 0.1 + kUp, 0.0103)
  outch 2, comb(aIn, 2, 0.0003, iKeep)
  outch 3, comb(aIn, 5000, 100, 0, 1)
  outch 4, alpass(aIn, 0.1 + kUp, 0.0103)
  outch 5, alpass(aIn, 0.1 + aUp, 0.004, iKeep)
  outch 6, alpass(aIn, 5000, 100, 0, 1)
  outch 7, vcomb(aIn, 0.5, 0.002 + kUp / 100, 0.02)
  outch 8, vcomb(aIn, 0.1 + kUp, 0.002 + aUp / 100, 0.01, iKeep)
  outch 9, vcomb(aIn, 5000, 50 + kUp * 100, 200, 0, 1)
  outch 10, valpass(aIn, 0.5, 0.002 + kUp / 100, 0.02)
  outch 11, valpass(aIn, 0.1 + kUp, 0.002 + aUp / 100, 0.02, iKeep)
  outch 12, nreverb(aIn, 2, 0.3)
  outch 13, reverb2(aIn, 0.5 + kUp * 2, kUp)
  outch 14, nreverb(aIn, 1, 0.5, 0, 3, giCombs, 2, giAllPasses)
  aLeft, aRight freeverb aIn, aIn * aUp, 0.8, 0.4
  outch 15, aLeft, 16, aRight
  aLeft, aRight freeverb aIn, aIn, kUp, 1 - kUp, 30000, iKeep
  outch 17, aLeft, 18, aRight
endin
</CsInstruments>
<CsScore>
; Two notes at once, and two in turn. The last may keep the state of the one before.
i 1 0 0.3 0.5 0
i 1 0.06 0.12 0.3 0
i 1 0.36 0.12 0.2 0
i 1 0.54 0.12 0.7 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 5 8 17 18
