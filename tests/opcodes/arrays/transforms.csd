; Transforms of arrays, and the steps around them, printed.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
#include "show.inc"

instr 1
  iValues[] fillarray 1, 2, -3, 4, 5, -6, 7, 9
  show "fft", fft(iValues)
  show "fftinv", fftinv(iValues)
  show "dct", dct(iValues)
  show "dctinv", dctinv(iValues)
  show "r2c", r2c(iValues)
  show "c2r", c2r(iValues)
  iRamp[] genarray 1, 129
  show "mfb", mfb(iRamp, 0, 500, 13)
  show "mfb past the end", mfb(iRamp, 100, 900, 3)
  show "mfb with empty bands", mfb(iValues, 0, 500, 7)

  kCount timeinstk
  kValues[] fillarray -1, -2, 3, 0.5, -4, 8, 0, 2, 1, 1, -7, 20, 3, -3, 6, 5
  kValues[3] = kCount
  showk "fft", fft(kValues)
  showk "fftinv", fftinv(kValues)
  showk "dct", dct(kValues)
  showk "dctinv", dctinv(kValues)
  showk "r2c", r2c(kValues)
  showk "c2r", c2r(kValues)
  showk "mags", mags(kValues)
  showk "pows", pows(kValues)
  showk "phs", phs(kValues)
  kPhases[] phs kValues
  showk "ends that are kept", kPhases
  kPhases += 1
  showk "rect2pol", rect2pol(kValues)
  showk "pol2rect", pol2rect(kValues)
  showk "pol2rect of two", pol2rect(mags(kValues), phs(kValues) + 1)
  showk "cmplxprod", cmplxprod(kValues, kValues + 1)
  showk "autocorr", autocorr(kValues)
  showk "hann", window(kValues)
  showk "hamming", window(kValues, kCount * 3, 0)
  kOwn[] = kValues
  kOwn rect2pol kOwn
  kOwn unwrap kOwn
  kOwn pol2rect kOwn
  showk "in place", kOwn

  kSizes[] genarray_i 1, 65
  kSizes[5] = 1 - kCount
  showk "ceps", ceps(kSizes, 0)
  showk "cepsinv", cepsinv(ceps(kSizes, 2.7 * kCount))
  showk "mfb", mfb(kSizes, 30 * kCount, 400, 4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
