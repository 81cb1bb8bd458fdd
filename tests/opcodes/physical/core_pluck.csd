; Every method of decay.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 7
0dbfs = 1

instr 1
  kHz line 220, p3, 260
  outch 1, pluck(0.5, kHz, 220, 0, 1)
  outch 2, pluck(0.5, kHz, 2000, 1, 1)
  outch 3, pluck(0.5, kHz, 220, 0, 2, 3)
  outch 4, pluck(0.5, kHz, 220, 1, 3, 0.4)
  outch 5, pluck(0.5, kHz, 220, 0, 4, 0.4, 2)
  outch 6, pluck(0.5, kHz, 220, 0, 5, 0.3, 0.6)
  outch 7, pluck(0.5, kHz, 220, 0, 6)
endin
</CsInstruments>
<CsScore>
f 1 0 256 10 1 1 1 1
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
