; Comparing signals and arrays, a fader, and a square of values.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 20
0dbfs = 1

instr 1
  aSlow oscili 1, 70
  aFast oscili 0.7, 310
  aSteps = int(2.5 * aFast)
  aZero = 0
  kRamp line -1, p3, 1
  aMax = aSlow
  maxaccum aMax, aFast
  aMin = aSlow
  minaccum aMin, aFast
  aMaxabs = aSlow
  maxabsaccum aMaxabs, aFast
  aMinabs = aSlow
  minabsaccum aMinabs, aFast
  iValues[] array -0.5, 0, 0.5
  iOthers[] array 1, 0, -1
  iAbove[] cmp iValues, ">", 0
  iUnder[] cmp iValues, "<=", iOthers
  iInside[] cmp -0.5, "<", iValues, "<=", 0.5
  prints "R %g %g %g\n", sumarray:i(iAbove), sumarray:i(iUnder), sumarray:i(iInside)
  kValues[] array -0.5, 0, 0.5
  kOthers[] array 0, 0, 0
  kOthers[1] = kRamp
  kAbove[] cmp kValues, ">", kRamp
  kUnder[] cmp kValues, "<=", kOthers
  kInside[] cmp kRamp, "<", kValues, "<=", 0
  outch 1, maxabs:a(aSlow, aFast, aSteps)
  outch 2, minabs:a(aSlow, aFast)
  outch 3, upsamp(maxabs:k(kRamp, -0.4))
  outch 4, upsamp(minabs:k(kRamp, -0.4, 0.3))
  outch 5, aMax
  outch 6, aMin
  outch 7, aMaxabs
  outch 8, aMinabs
  outch 9, select:a(aSteps, aZero, aSlow, aFast, aSteps)
  outch 10, cmp:a(aSteps, "<", aZero)
  outch 11, cmp:a(aSteps, "<=", 0)
  outch 12, cmp:a(aSteps, ">", aZero)
  outch 13, cmp:a(aSteps, ">=", 0)
  outch 14, cmp:a(aSteps, "==", aZero)
  outch 15, cmp:a(aSteps, "!=", 0)
  outch 16, upsamp(sumarray:k(kAbove))
  outch 17, upsamp(sumarray:k(kUnder))
  outch 18, upsamp(sumarray:k(kInside))
  outch 19, upsamp(gainslider:k(127 * kRamp))
  outch 20, upsamp(xyscale:k(abs(kRamp), 0.3, 1, 2, 5, kRamp))
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
