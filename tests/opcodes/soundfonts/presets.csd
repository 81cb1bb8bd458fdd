; Presets with layers, ranges of keys and velocities, global zones and envelopes.
; The files are made by tests/fixtures/make_samples.py.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 18
0dbfs = 1

giFont sfload "../../fixtures/example_files/tiny.sf2"
sfpassign 4, giFont, 0
giBoth sfpreset 3, 1, giFont, 9

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  iAmp = 1 / 16384
  a1, a2 sfplay p5, p4, iAmp, 0.8 + kRise, giBoth
  a3, a4 sfplay p5, p4, iAmp * aRise, 200 + 100 * aRise, 5, 1, 30.5, 1
  a5, a6 sfplay p5, p4, iAmp, 1, 4, 0, 1, 2
  a7, a8 sfplay3 p5, p4, iAmp, 0.8 + kRise, giBoth
  a9, a10 sfplay3 p5, p4, iAmp * aRise, 200 + 100 * aRise, 5, 1, 30.5, 1
  a11, a12 sfplay3 p5, p4, iAmp, 1, 4, 0, 1, 2
  a13 sfplaym p5, p4, iAmp, 0.8 + kRise, giBoth
  a14 sfplaym p5, p4, iAmp * aRise, 200 + 100 * aRise, 5, 1, 30.5, 1
  a15 sfplaym p5, p4, iAmp, 1, 4, 0, 1, 2
  a16 sfplay3m p5, p4, iAmp, 0.8 + kRise, giBoth
  a17 sfplay3m p5, p4, iAmp * aRise, 200 + 100 * aRise, 5, 1, 30.5, 1
  a18 sfplay3m p5, p4, iAmp, 1, 4, 0, 1, 2
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16,
       a17, a18
endin
</CsInstruments>
<CsScore>
i 1 0 0.15 60 100
i 1 0.16 0.1 70.6 40
i 1 0.27 0.05 45 64
</CsScore>
</CsoundSynthesizer>
