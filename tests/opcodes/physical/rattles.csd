; They draw on one random sequence. Each later note inherits the frame of the one before.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 11
0dbfs = 2

instr 1
  outch 1, cabasa(0.5, 0.02, p4, p5, p6)
  outch 2, cabasa(0.7, 0, 512)
  outch 3, crunch(0.5, 0.02, p4, p5, p6)
  outch 4, crunch(0.7, 0, 7)
  outch 5, sekere(0.5, 0.02, p4, p5, p6)
  outch 6, sekere(0.7, 0, 64)
  outch 7, sandpaper(0.5, 0.02, p4, p5, p6)
  outch 8, sandpaper(0.7, 0, 128)
  outch 9, stix(0.5, 0.02, p4, p5, p6)
  outch 10, stix(0.7, 0, 30)
  outch 11, cabasa(30, 0) + crunch(1, 0) + sekere(1, 0) + sandpaper(1, 0) + stix(1, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 0.06 100.5 0.3 0
i 1 0.07 0.06 100.5 0.3 0.002
i 1 0.14 0.06 0 0 0
i 1 0.21 0.06 64 0.9 0
i 1 0.28 0.06 30 0 0
i 1 0.35 0.06 128 0 0
i 1 0.42 0.06 7 0 0
</CsScore>
</CsoundSynthesizer>
