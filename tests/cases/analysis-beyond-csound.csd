; Forms that Debian's Csound lacks or gets wrong, with values from their definitions.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 1
0dbfs = 1
instr 1
  ; With its control point midway the curve is 1 + 8 t - 7 t^2; the second is x = 8 + 4 t^2 and y = 2 - 2 t^2.
  iCurve ftgen 0, 0, 16, "quadbezier", 1, 4, 5, 8, 2, 8, 2, 12, 0
  prints "R %.4f %.4f %.4f %.4f %.4f\n", table(0, iCurve), table(2, iCurve), table(4, iCurve), table(9, iCurve), table(13, iCurve)
  ; The autocorrelation of 2, 1 is 5, 2: so the coefficient is -0.4, and 0.84 of the energy is left.
  iFrame ftgen 0, 0, 8, -2, 9, 2, 1, 0, 0
  iCoefs[], iRms, iError, iHz lpcanal 1, 1, iFrame, 4, 1
  prints "R %.4f %.4f %.4f\n", iCoefs[0], iRms ^ 2, iError ^ 2
  iHalves ftgen 0, 0, 4, -2, 0.5, 0.5, 0.5, 0.5
  iCoefs[], iRms, iError, iHz lpcanal 1, 1, iFrame, 4, 1, iHalves
  prints "R %.4f\n", iRms ^ 2
  ; text.cv is convolve.1 written with `cvanal -X`.
  aNoise rand 1
  aText convolve aNoise, "../opcodes/analysis/text.cv"
  aBinary convolve aNoise, "../opcodes/analysis/convolve.1"
  ; So is text.lpc for lp.1. Csound prints a line into its sound as it reads one.
  kResidual, kRms, kError, kHz lpread 0.033, "../opcodes/analysis/text.lpc"
  aText += lpreson(aNoise * kResidual)
  kResidual, kRms, kError, kHz lpread 0.033, "../opcodes/analysis/lp.1"
  aBinary += lpreson(aNoise * kResidual)
  kDifference peak aText - aBinary
  kLevel peak aBinary
  ; At its own frequency, a resonator with a peak gain of 1 passes a sine wave as it is.
  kPair[] fillarray 3000, 500
  kResonance rms resonbnk(poscil(sqrt(2), 3000), kPair, 0, 9000, 8, 1, 1), 30
  ; With gains of 1, `vpvoc` keeps formants as `pvoc` does.
  iOnes ftgen 0, 0, 128, -7, 1, 128, 1
  SFile = "../opcodes/analysis/pvoc.1"
  kEnveloped peak vpvoc(0.005, 1.5, SFile, 1, iOnes) - pvoc(0.005, 1.5, SFile, 1)
  ; Both give the second channel's frame 3, in the seventh period.
  fLooped pvsdiskin "../opcodes/analysis/two.pvx", 1, 1, 0, 2
  fRead pvsfread 2 * 32 / sr, "../opcodes/analysis/two.pvx", 1
  kLooped, kHz pvsbin fLooped, 1
  kRead, kHz pvsbin fRead, 1
  printf "R %.4f\n", timeinstk() == 7 ? 1 : 0, kLooped / max(kRead, 1e-9)
  printf "R %.12f\n", timeinstk() == 280 ? 1 : 0, kEnveloped
  if timeinstk() == 290 then
    printf "R %g %d %.2f\n", 1, kDifference, kLevel > 0.01 ? 1 : 0, kResonance
  endif
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
; expect R 0.3062 0.7847 0.9952 0.4593 0.0000
; expect R -0.4000 1.2500 0.8400
; expect R 0.3125
; expect R 1.0000
; expect R 0.000000000000
; expect R 0 1 1.00
