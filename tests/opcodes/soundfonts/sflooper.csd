; Loops with crossfades in each direction.
; The files are made by tests/fixtures/make_samples.py.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 12
0dbfs = 1

giFont sfload "../../fixtures/example_files/tiny.sf2"
sfpassign 4, giFont, 0
giBoth sfpreset 3, 1, giFont, 9
giShape ftgen 0, 0, 257, 9, 0.25, 1, 0

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  iAmp = 1 / 16384
  a1, a2 sflooper p5, p4, iAmp, 0.8 + kRise, giBoth, 0.01, 0.03 + 0.01 * kRise, 0.005
  a3, a4 sflooper p5, p4, iAmp, 220, 4, 0.0051, 0.045, 0.007, 0.002, 1, giShape, 0, 1
  a5, a6 sflooper p5, p4, iAmp * kRise, 0.7, 4, 0.01, 0.04, 0.006, 0.003, 2, giShape
  a7, a8 sflooper p5, p4, iAmp, 0.7, giBoth, 0.01, 0.04, 0.006, 0.003, 2
  a9, a10 sflooper p5, p4, iAmp, 0.7, 4, 0.01, 0.04 - 0.01 * kRise, 0, 0, 2
  a11, a12 sflooper p5, p4, iAmp, 0.7, 4, 0.01, 0.04, 0.004, 0, 0, 0, p6
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12
endin
</CsInstruments>
<CsScore>
i 1 0 0.15 60 100 0
i 1 0.16 0.1 60 100 1
i 1 0.27 0.1 70.6 40 0
</CsScore>
</CsoundSynthesizer>
