; Each interpolation and loop mode of loscilx.
; The files are made by tests/fixtures/make_samples.py.
; Csound crashes here when a note starts inside a period.
; differs with exact starts: all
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
  a1 loscilx 0.5, 300, giLooped
  a2, a3 loscilx aRise, 0.9, giPair
  a4 loscilx 0.5, 1.37, giLooped, 1, 1, 2.5, 1
  a5 loscilx 0.5, 1.3 + kRise, giLooped, 2, 1, 0, 2, 300.5, 100
  a6 loscilx 0.5, 2 - 4 * kRise, giWave, 4, 1, 200, 3, 100, 500
  a7 loscilx 0.5, -2.3, giWave, 4, 0, 200, 1
  a8 loscilx 0.5, 0.5, giLooped, 16, 1, 0, 0
  a9, a10 loscilx 0.5, 0.4 + 2 * kRise, giPair, 32, 1, 0, 1
  aBoth[] loscilx aRise, 2.6, giPair, 2, 2, 10, 3, 100, 600
  a11 = aBoth[0]
  a12 = aBoth[1]
  aOnly[] loscilx 0.5, 200, giLooped
  a13 = aOnly[0]
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
