; Samplers with audio-rate levels, with their place as an output, and with a choice of interpolation.
; The files are made by tests/fixtures/make_samples.py.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 20
0dbfs = 1

giLooped ftgen 0, 0, 0, 1, "../../fixtures/samples/looped.wav", 0, 0, 0
giPair ftgen 0, 0, 0, 1, "../../fixtures/samples/pair.wav", 0, 0, 0
giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  printf_i "R %.6f %.6f\n", 1, ftlptim(giLooped), ftlptim(giPair)
  a1 lposcila aRise, 0.7 + kRise, 100.5, 400 + 900 * kRise, giLooped
  a2 lposcila aRise, -1.3, 100, 400, giWave, 700.5
  a3, a4 lposcilsa aRise, 1.3, 0, 2000, giPair
  a5, a6 lposcilsa aRise, 0.9, 50, 300, giPair, 20.5
  a7, a8 lposcilsa2 aRise, 1 + 2 * kRise, 10, 900, giPair
  a9, a10 lposcilsa2 aRise, 2, 300, 500, giPair, 310.5
  a11, a12 loscilphs 0.5, 300, giLooped
  a13, a14, a15 loscilphs aRise, 1.3, giPair, 1, 2, 100, 700, 1, 200, 800
  a16, a17 loscil3phs aRise, 300, giLooped
  a18, a19, a20 loscil3phs 0.5, 1.3, giPair, 1, 1, 100, 700, 1, 200, 800
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16,
       a17, a18, a19, a20
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
