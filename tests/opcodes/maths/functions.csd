; Functions of one or two numbers at each rate, and over arrays.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 53
0dbfs = 2
A4 = 432

instr 1
  kRamp line 0.1, p3, 0.9
  aRamp line 0.1, p3, 0.9
  prints "R sininv %.6f\n", sininv(p4)
  prints "R cosinv %.6f\n", cosinv(p4)
  prints "R taninv %.6f\n", taninv(p4)
  prints "R sinh %.6f\n", sinh(p4)
  prints "R cosh %.6f\n", cosh(p4)
  prints "R log2 %.6f\n", log2(p4)
  prints "R log10 %.6f\n", log10(p4)
  prints "R logbtwo %.6f\n", logbtwo(p4)
  prints "R signum %.6f\n", signum(p4)
  prints "R octave %.6f\n", octave(p4)
  prints "R powoftwo %.6f\n", powoftwo(p4)
  prints "R semitone %.6f\n", semitone(p4)
  prints "R cent %.6f\n", cent(p4)
  prints "R db %.6f\n", db(p4)
  prints "R dbamp %.6f\n", dbamp(p4)
  prints "R dbfsamp %.6f\n", dbfsamp(p4)
  prints "R pchoct %.6f\n", pchoct(p4)
  prints "R octmidinn %.6f\n", octmidinn(p4)
  prints "R pchmidinn %.6f\n", pchmidinn(p4)
  prints "R mtof %.6f\n", mtof:i(60 + p4)
  prints "R ftom %.6f\n", ftom:i(300)
  prints "R ftom %.6f\n", ftom:i(300, 1)
  prints "R taninv2 %.6f\n", taninv2(p4, -2)
  prints "R signum %.6f\n", signum(0)
  prints "R pchmidinn %.6f\n", pchmidinn(67)
  iValues[] fillarray 0.2, p4
  kValues[] fillarray 0.2, 0.1
  kValues[1] = kRamp
  iSininv[] sininv iValues
  kSininv[] sininv kValues
  prints "R sininv %.6f\n", iSininv[1]
  iCosinv[] cosinv iValues
  kCosinv[] cosinv kValues
  prints "R cosinv %.6f\n", iCosinv[1]
  iTaninv[] taninv iValues
  kTaninv[] taninv kValues
  prints "R taninv %.6f\n", iTaninv[1]
  iSinh[] sinh iValues
  kSinh[] sinh kValues
  prints "R sinh %.6f\n", iSinh[1]
  iCosh[] cosh iValues
  kCosh[] cosh kValues
  prints "R cosh %.6f\n", iCosh[1]
  iLog10[] log10 iValues
  kLog10[] log10 kValues
  prints "R log10 %.6f\n", iLog10[1]
  iPowoftwo[] powoftwo iValues
  kPowoftwo[] powoftwo kValues
  prints "R powoftwo %.6f\n", iPowoftwo[1]
  iMtof[] mtof iValues
  kMtof[] mtof kValues
  prints "R mtof %.6f\n", iMtof[1]
  iFtom[] ftom iValues
  kFtom[] ftom kValues
  prints "R ftom %.6f\n", iFtom[1]
  iTaninv2[] taninv2 iValues, iLog10
  prints "R taninv2 %.6f\n", iTaninv2[1]
  kTaninv2[] init 2
  kTaninv2 taninv2 kValues, kLog10
  aY[] init 2
  aX[] init 2
  aAngles[] init 2
  aY[1] = aRamp
  aX[1] = 0.5 - aRamp
  aAngles[] taninv2 aY, aX
  outch 1, upsamp(sininv:k(kRamp))
  outch 2, sininv:a(aRamp)
  outch 3, upsamp(cosinv:k(kRamp))
  outch 4, cosinv:a(aRamp)
  outch 5, upsamp(taninv:k(kRamp))
  outch 6, taninv:a(aRamp)
  outch 7, upsamp(sinh:k(kRamp))
  outch 8, sinh:a(aRamp)
  outch 9, upsamp(cosh:k(kRamp))
  outch 10, cosh:a(aRamp)
  outch 11, upsamp(log2:k(kRamp))
  outch 12, log2:a(aRamp)
  outch 13, upsamp(log10:k(kRamp))
  outch 14, log10:a(aRamp)
  outch 15, upsamp(logbtwo:k(kRamp))
  outch 16, upsamp(signum:k(kRamp))
  outch 17, signum:a(aRamp)
  outch 18, upsamp(octave:k(kRamp))
  outch 19, octave:a(aRamp)
  outch 20, upsamp(powoftwo:k(kRamp))
  outch 21, powoftwo:a(aRamp)
  outch 22, upsamp(semitone:k(kRamp))
  outch 23, semitone:a(aRamp)
  outch 24, upsamp(cent:k(kRamp))
  outch 25, cent:a(aRamp)
  outch 26, upsamp(db:k(kRamp))
  outch 27, db:a(aRamp)
  outch 28, upsamp(dbamp:k(kRamp))
  outch 29, upsamp(dbfsamp:k(kRamp))
  outch 30, upsamp(pchoct:k(kRamp))
  outch 31, upsamp(mtof:k(kRamp))
  outch 32, upsamp(ftom:k(kRamp))
  outch 33, upsamp(octmidinn:k(kRamp))
  outch 34, upsamp(pchmidinn:k(kRamp))
  outch 35, upsamp(ftom:k(500 * kRamp, 1))
  outch 36, upsamp(taninv2:k(kRamp - 0.5, 0.3 - kRamp))
  outch 37, taninv2:a(aRamp - 0.5, 0.3 - aRamp)
  outch 38, signum:a(aRamp - 0.5)
  outch 39, upsamp(expcurve:k(kRamp, 5))
  outch 40, upsamp(expcurve:k(kRamp, 0.5))
  outch 41, upsamp(logcurve:k(kRamp, 5))
  outch 42, upsamp(logcurve:k(kRamp, 1))
  outch 43, aAngles[1]
  outch 44, upsamp(kSininv[1])
  outch 45, upsamp(kCosinv[1])
  outch 46, upsamp(kTaninv[1])
  outch 47, upsamp(kSinh[1])
  outch 48, upsamp(kCosh[1])
  outch 49, upsamp(kLog10[1])
  outch 50, upsamp(kPowoftwo[1])
  outch 51, upsamp(kMtof[1])
  outch 52, upsamp(kFtom[1])
  outch 53, upsamp(kTaninv2[1])
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 0.3333
</CsScore>
</CsoundSynthesizer>
