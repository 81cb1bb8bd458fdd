; Offset removers, smoothers, sums and differences.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 20
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  kUp line 0, p3, 1
  kIn downsamp aIn
  iKeep = p5
  outch 1, dcblock(aIn + 0.3)
  outch 2, dcblock(aIn, 0.9)
  outch 3, dcblock2(aIn + 0.3)
  outch 4, dcblock2(aIn, 37, iKeep)
  outch 5, dcblock2(aIn, 2)
  outch 6, upsamp(tonek(kIn, kHz / 50, iKeep))
  outch 7, upsamp(atonek(kIn, kHz / 50, iKeep))
  outch 8, integ(aIn, iKeep)
  outch 9, upsamp(integ:k(kIn, iKeep))
  outch 10, diff(aIn, iKeep)
  outch 11, upsamp(diff:k(kIn, iKeep))
  outch 12, lag(aIn, 0.001 + kUp / 100)
  outch 13, sc_lag(aIn, 0.01, 0.4)
  outch 14, upsamp(lag(kIn, 0.01))
  outch 15, upsamp(sc_lag(kIn, 0.05, 2))
  outch 16, lagud(aIn, 0.001, 0.001 + kUp / 100)
  outch 17, sc_lagud(aIn, 0.02, 0.001, -0.5)
  outch 18, upsamp(lagud(kIn, 0.001, 0.05))
  outch 19, upsamp(sc_lagud(kIn, 0.03, 0, 1))
  aQuiet = aIn
  denorm aQuiet
  outch 20, aQuiet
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
; differs with exact starts: 12 13 16 17
