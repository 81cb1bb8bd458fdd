; Spectra of the type `w`, and what works on them.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 10
0dbfs = 2

giTimes ftgen 0, 0, 64, -7, 0.1, 64, 0.01
giFloor ftgen 0, 0, 64, -7, 0.02, 64, 0.001

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  wIn spectrum aIn, 0.01, 6, 12
  outch 1, a(specsum(wIn))
  wDecibels spectrum aIn, 0.005, 4, 5, 20, 1, 1, 0.1, 1
  outch 2, a(specsum(wDecibels, 1))
  wSquares spectrum aIn, 0.01, 6, 7, 5, 0, 2
  outch 3, a(specsum(wSquares))
  wRoots spectrum k(aIn), 0.01, 2, 3, 4, 0, 3
  outch 4, a(specsum(wRoots))
  wOnsets specdiff wIn
  outch 5, a(specsum(wOnsets))
  wTotal spechist wIn
  outch 6, a(specsum(wTotal))
  wHeld specfilt wOnsets, giTimes
  outch 7, a(specsum(wHeld))
  wScaled specscal wIn, giTimes, giFloor
  outch 8, a(specsum(wScaled))
  wBright specscal wIn, giFloor, 0
  wSum specaddm wBright, wOnsets
  outch 9, a(specsum(wSum))
  wWeighted specaddm wIn, wOnsets, 3
  outch 10, a(specsum(wWeighted))
  specdisp wIn, 0.05
  specdisp wSum, 0.05, 1
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
