; One partikkel follows the clock of another, and the masks are read and moved.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 9
0dbfs = 1

giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3
giCosine ftgen 0, 0, 2049, 9, 1, 1, 90
giRise ftgen 0, 0, 1025, 19, 0.5, 0.5, 270, 0.5
giFall ftgen 0, 0, 1025, 19, 0.5, 0.5, 90, 0.5
giGains ftgen 0, 0, 8, -2, 1, 4, 9, 1, -0.5, 0, 0.7
giRatios ftgen 0, 0, 8, -2, 0, 2, 1, 2, 0.5

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aNone init 0
  a1 partikkel 47, 0, -1, aNone, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, giGains,
    210, 0.5, giRatios, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100, 1
  a2, a3 partikkelsync 1
  a4 partikkel 0, 0, -1, a2, 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    330, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  a5 partikkel 61, 0, -1, a2 * (2 * kRise - 0.7), 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100, 2
  a6 partikkelsync 2
  kHeld = kRise > 0.3 && kRise < 0.6 ? 1 : 0
  a7 partikkel 29, 0, -1, upsamp(kHeld), 0, -1, giRise, giFall, 0.3, 0.4, 33.3, 0.5, -1,
    210, 0.5, -1, -1, aNone, -1, -1, giCosine, 100, 3, 1, -1, 0,
    giWave, giWave, giWave, giWave, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 100
  kGain partikkelget 0, 1
  kOther partikkelget int(kRise * 5.9), 1
  if kGain == 3 && kRise > 0.5 then
    partikkelset 0, 4, 1
    partikkelset 1, 2, 1
  endif
  a8 upsamp kGain
  a9 upsamp kOther
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
</CsScore>
</CsoundSynthesizer>
