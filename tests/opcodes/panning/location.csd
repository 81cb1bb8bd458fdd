; A tone that circles and recedes, among two and four speakers.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1

instr 1
  aTone oscili 1, 300
  kDegrees line -30, p3, 400
  kDistance line 0.7, p3, 4
  aLeft, aRight locsig aTone, kDegrees, kDistance, 0.3
  aWetLeft, aWetRight locsend
  a1, a2, a3, a4 locsig aTone, kDegrees, 2, 0.5
  aWet1, aWet2, aWet3, aWet4 locsend
  outch 1, aLeft
  outch 2, aRight
  outch 3, aWetLeft
  outch 4, aWetRight
  outch 5, a1
  outch 6, a2
  outch 7, a3
  outch 8, a4
  outch 9, aWet1
  outch 10, aWet2
  outch 11, aWet3
  outch 12, aWet4
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.05 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 3 4 9 10 11 12
