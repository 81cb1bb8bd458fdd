; Delays that sweep most of the line, and so go round its end.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 16
nchnls = 3
0dbfs = 1
instr 1
  aIn = oscili(0.3, 441)
  aEnd delayr 0.01
  aTime = 0.0052 + oscili(0.0045, 7)
  aLinear deltapi aTime
  aCubic deltap3 aTime
  aSteady deltap3 line:k(0.001, p3, 0.009)
  delayw aIn
  out aLinear, aCubic, aSteady
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
