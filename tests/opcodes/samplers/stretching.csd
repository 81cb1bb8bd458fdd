; Vocoders that move through a table or a file by themselves.
; The files are made by tests/fixtures/make_samples.py.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 13
0dbfs = 1

giLooped ftgen 0, 0, 0, 1, "../../fixtures/samples/looped.wav", 0, 0, 0
giPair ftgen 0, 0, 0, 1, "../../fixtures/samples/pair.wav", 0, 0, 0
giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  a1 temposcal 0.37, 0.5, 1, giLooped, 0, 128
  a2 temposcal 2 * kRise - 0.6, kRise, 0.71 + kRise, giLooped, 1, 128, 8, 1, 0.0301, 0.3
  a3, a4 temposcal 0.41, 0.5, -0.83, giPair, 1, 128, 4, 1, 0.01, 0.2
  a5, a6 temposcal 1.3, 0.5, 1, giPair, 0, 0, 0, 0
  a7 filescal 0.37, 0.5, 1, "../../fixtures/samples/looped.wav", 1, 32
  a8 filescal 0.8 * kRise - 0.1, kRise, 0.71 + kRise, "../../fixtures/samples/looped.wav", 0, 16, 8, 0, 0.01
  a9, a10 filescal 0.23, 0.5, 0.83, "../../fixtures/samples/pair.wav", 1, 64, 4, 1, 0, 0.2
  a11 paulstretch 5, 0.016, giLooped
  a12 paulstretch 1.7, 0.0125, giWave
  a13 paulstretch 3, 0.001, giWave
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
i 1 0.26 0.1
</CsScore>
</CsoundSynthesizer>
