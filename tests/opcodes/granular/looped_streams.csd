; Streams of grains that loop, that come from files, and whose sound has another sample rate.
; The files are made by tests/fixtures/make_samples.py.
; Csound crashes here when a note starts inside a period.
; differs with exact starts: all
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 7
0dbfs = 1

giLooped ftgen 0, 0, 0, 1, "../../fixtures/samples/looped.wav", 0, 0, 0
giPair ftgen 0, 0, 0, 1, "../../fixtures/samples/pair.wav", 0, 0, 0
giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3
giWindow ftgen 0, 0, 1024, 20, 2

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  a1 syncgrain 0.5, 170, 1.3, 0.011, 0.4, giLooped, giWindow, 10
  a2 syncloop 0.5, 170, 1.3, 0.011, 0.4, 0.0203, 0.0507, giLooped, giWindow, 10
  a3 syncloop kRise, 90 + 200 * kRise, kRise - 0.7, 0.0123, 1.5 - 3 * kRise, 0.01, 0.05 + 0.02 * kRise, giWave, giWindow, 10, 0.03, p4
  a4 syncloop 0.5, 170, 1, 0.011, -0.7, 0.02, 0.05, giWave, giWindow, 10, 0.04
  a5 diskgrain "../../fixtures/samples/looped.wav", 0.5, 170, 1.3, 0.011, 0.2, giWindow, 10
  a6, a7 diskgrain "../../fixtures/samples/pair.wav", kRise, 90 + 200 * kRise, 0.5 + kRise, 0.0123, 0.1, giWindow, 10, 0.5, 0.0301
  outc a1, a2, a3, a4, a5, a6, a7
endin
</CsInstruments>
<CsScore>
i 1 0 0.25 0
i 1 0.26 0.1 1
</CsScore>
</CsoundSynthesizer>
