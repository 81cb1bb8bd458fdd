; The difference function, with each of its settings.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 12
0dbfs = 1

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  kHz, kRms pitchamdf aIn, 100, 500
  outch 1, a(kHz)
  outch 2, a(kRms)
  kHz, kRms pitchamdf aIn, 150, 400, 200, 0
  outch 3, a(kHz)
  outch 4, a(kRms)
  kHz, kRms pitchamdf aIn, 103, 510, 0, 2, 2
  outch 5, a(kHz)
  outch 6, a(kRms)
  kHz, kRms pitchamdf aIn, 100, 500, 0, 1, 1, 40, 2
  outch 7, a(kHz)
  outch 8, a(kRms)
  kHz, kRms pitchamdf aIn, 100, 500, 300, 1, 1, 400
  outch 9, a(kHz)
  outch 10, a(kRms)
  kHz, kRms pitchamdf aIn, 100, 500, 300, 0, 3
  outch 11, a(kHz)
  outch 12, a(kRms)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
