; The physical models time their stop by the note's length before the instrument changed p3.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 5
0dbfs = 1
instr 1
  p3 = 0.5
  iStrike ftgen 2, 0, 256, 7, 0, 10, 1, 246, 0
  out tambourine(0.1, 0.01), shaker(0.3, 440, 8, 0.999, 100, 0.05), wgclar(0.3, 220, -0.3, 0.1, 0.1, 0, 5, 0), marimba(0.1, 440, 0.5, 0.5, 2, 6, 0, 2, 0.1), mandol(0.3, 220, 0.4, 0.99, 0.9, 1, 2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
