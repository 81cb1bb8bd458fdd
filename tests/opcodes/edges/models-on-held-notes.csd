; A model that is played by a held note, as from a keyboard, goes on through its release.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 16
nchnls = 7
0dbfs = 1
giSine ftgen 1, 0, 256, 10, 1
instr 1
  xtratim 0.1
  out tambourine(0.5, 0.01, 32, 0.7, 0, 2300, 5600, 8100), shaker(0.5, 800, 8, 0.999, 100, 0.01), wgclar(0.5, 220, -0.3, 0.1, 0.1, 0.2, 5, 0.1), wgflute(0.5, 220, 0.32, 0.1, 0.1, 0.15, 5, 0.05), wgbrass(0.5, 220, 0.4, 0.1, 5, 0.05), marimba(0.5, 220, 0.1, 0.5, 1, 6, 0.05, 1, 0.1), mandol(0.5, 220, 0.4, 0.99, 0.99, 0.7, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 -1
i -1 0.1 0
f 0 0.3
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4 5 6 7
