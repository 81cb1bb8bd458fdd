; Folding, mapping and combining signals.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 21
0dbfs = 1

instr 1
  kTone oscili 4, 30
  aTone oscili 4, 130
  aOther oscili 1, 210
  kRamp line 0, p3, 1
  aTotal = aOther
  vincr aTotal, aTone
  prints "R wrap %.9g\n", wrap(5.3, 1, 2)
  prints "R wrap %.9g\n", wrap(-5.3, 1, 2)
  prints "R wrap %.9g\n", wrap(2, 1, 2)
  prints "R wrap %.9g\n", wrap(1, 1, 2)
  prints "R wrap %.9g\n", wrap(0, 1, 2)
  prints "R mirror %.9g\n", mirror(5.3, 1, 2)
  prints "R mirror %.9g\n", mirror(-4.3, 1, 2)
  prints "R ntrpol %.9g\n", ntrpol(1, 3, 5, 2, 4)
  outch 1, upsamp(wrap:k(kTone, -0.3, 0.8))
  outch 2, wrap:a(aTone, -0.3, 0.8)
  outch 3, upsamp(mirror:k(kTone, -0.3, 0.8))
  outch 4, mirror:a(aTone, -0.3, 0.8)
  outch 5, wrap:a(aTone, 2, 1)
  outch 6, mirror:a(aTone, 2, 1)
  outch 7, upsamp(ntrpol:k(kTone, 2, kRamp))
  outch 8, ntrpol:a(aTone, aOther, kRamp, -1, 3)
  outch 9, upsamp(scale:k(kTone, 5, 3))
  outch 10, upsamp(scale:k(kTone, 5, 3, 2, -2))
  outch 11, upsamp(scale2:k(kTone, 3, 5))
  outch 12, upsamp(scale2:k(kTone, 3, 5, -1, 2, 0.01))
  outch 13, sum:a(aTone, aOther, aTone)
  outch 14, product:a(aTone, aOther, aTone)
  outch 15, mac:a(kRamp, aTone, 2, aOther)
  outch 16, maca:a(aTone, aOther, aOther, aOther)
  outch 17, polynomial:a(aOther, 0.5, kRamp, -2, 0.3)
  outch 18, polynomial:a(aOther, 0.5)
  outch 19, chebyshevpoly:a(aOther, 0.5, kRamp, -2, 0.3, 0.1)
  outch 20, chebyshevpoly:a(aOther, 0.5)
  outch 21, aTotal
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
