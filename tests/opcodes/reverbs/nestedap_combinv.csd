; nestedap and combinv.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  aIn rand 0.5
  outch 1, nestedap(aIn, 1, 1, 0.0031, 0.6)
  outch 2, nestedap(aIn, 2, 1, 0.0071, 0.3, 0.0023, 0.2)
  outch 3, nestedap(aIn, 2, 1, 0.0071, 0.3, 0.0023, 0.2, 0.001, 0.3)
  outch 4, nestedap(aIn, 3, 1, 0.0097, 0.3, 0.0023, 0.2, 0.0041, 0.5)
  outch 5, combinv(aIn, line:k(0.01, p3, 1), 0.003)
  outch 6, combinv(aIn, 500, 70.6, 0, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
