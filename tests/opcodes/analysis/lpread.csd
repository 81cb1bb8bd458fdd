; voice.lpc is `lpanal -a -p12 -h480 -P80 -Q300 voice.wav`, and voice-coefficients.lpc the same without -a.
; lp.1 is `lpanal -p4 -h480 -b0.1 -d0.1`, and headerless.lpc is lp.1 from byte 40 on.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 13
0dbfs = 2
instr 1
  aIn rand 0.01
  kTime line 0, p3, 0.55
  lpslot 0
  kResidual, kRms, kError, kHz lpread kTime, "../../fixtures/example_files/voice.lpc"
  kFormant, kWidth lpform 2
  kTop, kTopWidth lpform 99
  outch 2, a(kResidual), 3, a(kRms), 4, a(kError), 5, a(kHz)
  outch 6, a(kFormant + kTop), 7, a(kWidth + kTopWidth)
  lpslot 1
  k1, k2, k3, k4 lpread 0.5 - kTime / 2, "../../fixtures/example_files/voice.lpc"
  lpslot 2
  lpinterp 0, 1, kTime
  outch 8, lpreson(aIn)
  lpslot 0
  outch 1, lpreson(aIn)
  lpslot 3
  k1, k2, k3, k4 lpread kTime, "../../fixtures/example_files/voice-coefficients.lpc"
  outch 9, lpreson(aIn), 10, lpfreson(aIn, 0.6 + 2 * kTime)
  k1, k2, k3, k4 lpread kTime / 5, 1
  outch 11, lpreson(aIn), 12, a(k1)
  k1, k2, k3, k4 lpread kTime / 5, "headerless.lpc", 4, 150
  outch 13, lpreson(aIn)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
