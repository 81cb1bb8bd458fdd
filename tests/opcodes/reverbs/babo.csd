; babo, still and moving.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1
gi1 ftgen 1, 0, 8, -2, 0.9, 0.5, 0.2, -0.3, 0.1, 0.2, 0.3, 0.4
gi2 ftgen 2, 0, -2, -2, 0.8, 0.7

instr 1
  aIn rand 0.5
  a1, a2 babo aIn, 0.6, 0.4, 0.3, 2.3, 1.9, 1.4
  outch 1, a1, 2, a2
  a1, a2 babo aIn, line:k(-1, p3, 1), 0.4, oscili:k(0.5, 5), 2.2, 5.1, 1.7, 0.3, 1
  outch 3, a1, 4, a2
  a1, a2 babo aIn, 0.1, 0.2, 0.3, 1.1, 0.9, 3, 0, 2
  outch 5, a1, 6, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
