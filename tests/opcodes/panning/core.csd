; Every law of pan2.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 10
0dbfs = 1

instr 1
  aIn oscili 1, 300
  kAt line 0, p3, 1
  aAt line 0, p3, 1
  aLeft, aRight pan2 aIn, kAt
  outch 1, aLeft
  outch 2, aRight
  aLeft, aRight pan2 aIn, aAt
  outch 3, aLeft
  outch 4, aRight
  aLeft, aRight pan2 aIn, kAt, 1
  outch 5, aLeft
  outch 6, aRight
  aLeft, aRight pan2 aIn, aAt, 2
  outch 7, aLeft
  outch 8, aRight
  aLeft, aRight pan2 aIn, kAt, 3
  outch 9, aLeft
  outch 10, aRight
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
