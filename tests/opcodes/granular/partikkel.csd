; Envelopes, sweeps, modulation, masks and trainlets of partikkel.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 20
0dbfs = 1

giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3
giOdd ftgen 0, 0, -777, 9, 3, 1, 0, 7, 0.4, 20
giCosine ftgen 0, 0, 2049, 9, 1, 1, 90
giRise ftgen 0, 0, 1025, 19, 0.5, 0.5, 270, 0.5
giFall ftgen 0, 0, 1025, 19, 0.5, 0.5, 90, 0.5
giGains ftgen 0, 0, 8, -2, 1, 4, 9, 1, -0.5, 0, 0.7
giRatios ftgen 0, 0, 8, -2, 0, 2, 1, 2, 0.5
giEnds ftgen 0, 0, 8, -2, 0, 1, 1.5, 0.7
giMixes ftgen 0, 0, 16, -2, 0, 1, 0.5, 0.2, 0, 0.4, 0, 0, 0.3, 0.6, 0.1, 0.5
giTrain ftgen 0, 0, 8, -2, 0, 0, 0, 0, 0, 0, 1
giPlaces ftgen 0, 0, 8, -2, 0, 4, 0, 0.26, 1.5, 2.76, 1
giLaws ftgen 0, 0, 1024, 10, 1, 0, 0.3
giDelays ftgen 0, 0, 8, -2, 0.11, 0.2, 0, 1.4, -0.3, 0.7, 0.05, 2.2

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aNone init 0
  aFm oscili 0.7, 130
  a1 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a2 partikkel 21 + 300 * aRise, 0, -1, aNone, 0, -1, -1, -1, 0.3, 0.4, 30 - 25 * kRise, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a3 partikkel 47, 0, -1, aNone, kRise, giFall, giRise, giFall, kRise, 1 - kRise, 33.3, 0.5, giGains,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a4 partikkel 93, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 1.2 * kRise - 0.1, giRatios, giEnds, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a5 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    -170, 0.5, giRatios, giEnds, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a6 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aFm, giGains, giRise, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a7 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aFm, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a8 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giOdd, -1, giCosine, giMixes, aRise, 2 * aRise - 0.5, aNone, 1 - aRise, 1, 0.31, 1, 1 + kRise, 100
  a9 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 70 + 500 * kRise, 12, 1.6 - 3 * kRise, -1, 0,
    giWave, giWave, giWave, giWave, giTrain, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a10 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, -83, 9 * kRise, 1, -1, 0,
    giWave, giWave, giWave, giWave, giTrain, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a11 partikkel 47, -0.8, giDelays, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a12 partikkel -410, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 5
  a13, a14, a15 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, giPlaces, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a16, a17, a18 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, giPlaces, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100, 0, giLaws
  a19 partikkel 23, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a20 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, kRise > 0.5 ? 1 : 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16,
       a17, a18, a19, a20
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
i 1 0.26 0.05
</CsScore>
</CsoundSynthesizer>
