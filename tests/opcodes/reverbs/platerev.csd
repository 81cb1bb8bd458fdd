; platerev on small plates, with each kind of edge.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1
gi1 ftgen 1, 0, 8, -2, 3, 0.39, 0.4, 0, 0.85, 0.8
gi2 ftgen 2, 0, 8, -2, 20, 0.66, 1.6, -7, 0.95, 0.8

instr 1
  aIn rand 0.5
  a1, a2 platerev 1, 2, 0, 0.73, 70, 1, 0.5, aIn, delay(aIn, 0.003)
  outch 1, a1, 2, a2
  a1, a2 platerev 2, 1, 1, 1, 100, 0.2, 0, aIn, delay(aIn, 0.002)
  outch 3, a1, 4, a2
  a1, a2 platerev 1, 2, 2, 0.5, 45, 3, 0.001, aIn, delay(aIn, 0.001)
  outch 5, a1, 6, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
