; Functions and curves over arrays, and those at init, printed.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
#include "show.inc"

instr 1
  iX[] fillarray -7, 0.3, 3.5, 8
  iY[] fillarray 4, -5, 2, 3, 1
  show "cbrt", cbrt(iX)
  show "limit1", limit1(iX)
  show "hypot", hypot(iX, iY)
  show "fmax", fmax(iX, 1) + fmax(iX, iY) * 100
  show "fmin", fmin(iX, 1) + fmin(iX, iY) * 100
  show "fmod", fmod(iX, 2) + fmod(iX, iY) * 100
  iMapped[] linlin iX, 10, 20, 2, 6
  iBlend[] linlin 3, iX, iY, 2, 6
  show "linlin", iMapped
  show "blend", iBlend
  iLine linlin 3, 10, 20, 2, 6
  iCurve lincos 3, 10, 20, 2, 6
  iListed bpf 1.25, 0, 0, 2, 1
  iSmooth bpfcos 1.25, 0, 0, 2, 1
  iFirst bpf 1, iX, iY
  iSecond bpfcos 1, iX, iY
  iThird, iFourth bpf 5, iX, iY, iX
  prints "R %f %f %f %f %f %f %f %f\n", iLine, iCurve, iListed, iSmooth, iFirst, iSecond, iThird, iFourth
  prints "R %g %g %g %g %g\n", nxtpow2(-5), nxtpow2(3), nxtpow2(4.6), nxtpow2(1024), nxtpow2(1025)
  prints "R %.17g %g %g\n", pchtom(8.09), pchtom(7.135), pchtom(-1.02)
  iHuge = exp(1000)
  prints "R %g %g %g %g %g %g\n", qinf(iHuge), qinf(-iHuge), qinf(1), qnan(iHuge), qnan(iHuge - iHuge), qnan(1)

  kCount timeinstk
  kX[] fillarray -7, 0.3, 3.5, 8
  kY[] fillarray 4, -5, 2, 3
  kX[1] = kCount * 0.7
  showk "cbrt", cbrt(kX)
  showk "limit1", limit1(kX)
  showk "hypot", hypot(kX, kY)
  showk "fmax", fmax(kX, kCount) + fmax(kX, kY) * 100
  showk "fmin", fmin(kX, kCount) + fmin(kX, kY) * 100
  showk "fmod", fmod(kX, kCount) + fmod(kX, kY) * 100
  showk "linlin", linlin(kX, 10, 20, kCount, 6)
  showk "blend", linlin(kCount, kX, kY, 0.5, 6)
  showk "bpf", bpf(kX, 0, 1, 2, kCount, 5, 9)
  showk "bpfcos", bpfcos(kX, 0, 1, 2, kCount, 5, 9)
  kOdd = kCount == 1 ? -iHuge : 3
  println "R %g %g %g", qinf(kOdd), qnan(kOdd), pchtom(7 + kCount / 100)
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
