; They draw on one random sequence. Each later note inherits the frame of the one before.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 8
0dbfs = 2

instr 1
  kAmp init 0.4
  kAmp += 0.002
  outch 1, bamboo(kAmp, 0.02, p4, p5, p6, p7, p8, p9)
  outch 2, bamboo(30, 0)
  outch 3, sleighbells(kAmp, 0.02, p4, p5, p6, p7, p8, p9)
  outch 4, sleighbells(30, 0)
  outch 5, dripwater(kAmp, 0.02, p4, p5, p6, p7, p8, p9)
  outch 6, dripwater(30, 0)
  outch 7, guiro(kAmp, 0.02, p4, p5, p6, p7, p8)
  outch 8, guiro(0.5, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03 100.5 0.03 0.2 1000 1700 2900
i 1 0.04 0.04 100.5 0.03 0.2 1000 1700 2900
i 1 0.09 0.08 100.5 0.03 0.2 1000 1700 2900
i 1 0.18 0.22 0 0 0 0 0 0
i 1 0.41 0.08 50 0.01 0 700 0 4000
</CsScore>
</CsoundSynthesizer>
