; Every routing and every kind of equaliser.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1

giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3
giOther ftgen 0, 0, 4096, 10, 1, 0, 0.4
giRamp ftgen 0, 0, 129, -7, 0, 128, 1
giBump ftgen 0, 0, 65, -7, 0, 20, 1, 44, 0.2
giStart ftgen 0, 0, 8, -2, 0.1, -1, 0.5, 1.3, 7, -1, 0, 0.9
giReport ftgen 0, 0, 16, -2, 0

instr 1
  kHz line 200, p3, 330
  kDepth line 0.1, p3, 0.9
  kWave = kHz < 260 ? giWave : giOther
  outch 1, oscbnk(kHz, 0, 0, 0, 3, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, kWave)
  outch 2, oscbnk(kHz, kDepth, kDepth * 30, kDepth, 2.6, 2, 3, 40, -9, 17, 128 + 4, 0, 0, 0, 0, 0, 0, -1, kWave, giWave, giOther)
  outch 3, oscbnk(-kHz, kDepth, 20, kDepth * 9, 3, 3.7, 3, kHz, 9, 17, 64 + 32 + 8 + 2, 0, 0, 0, 0, 0, 0, -1, kWave, giWave, giOther)
  outch 4, oscbnk(kHz, 0.5, 20, 0.3, 0, 4, 3, 40, 9, 17, 255, 0, 0, 0, 0, 0, 0, -1, kWave, giWave, giOther)
  outch 5, oscbnk(kHz, 0.5, 20, 0.3, 3, 5, 3, 40, 9, 17, 16, 300, kHz * 9, 0.2, 3, 0.6, 2, 0, kWave, giWave, giOther, giRamp, giBump, giRamp)
  outch 6, oscbnk(kHz, 0.5, 20, 0.3, 3, 5, 3, 40, 9, 17, 1, 300, kHz * 9, 0.2, 3, 0.6, 2, 1, kWave, giWave, giOther, giRamp, giBump, giRamp)
  outch 7, oscbnk(kHz, 0.5, 20, 0.3, 3, 5, 3, 40, 9, 17, 255, 300, kHz * 9, 0.2, 3, 0.6, 2, 2, kWave, giWave, giOther, giRamp, giBump, giRamp)
  outch 8, oscbnk(kHz, 0.5, 20, 0.3, 3, 5, 3, 40, 9, 17, 17, 300, kHz * 9, 0.2, 3, 0.6, 2, 3, kWave, giWave, giOther, giRamp, giBump, giRamp)
  outch 9, oscbnk(kHz, 0.5, 20, 0.3, 3, 5, 3, 40, 9, 17, 144, 300, kHz * 9, 0.2, 3, 0.6, 2, 4, kWave, giWave, giOther, giRamp, giBump, giRamp)
  outch 10, oscbnk(kHz, 0.5, 20, 0.3, 3, 5, 3, 40, 9, 17, 0, 300, kHz * 9, 0.2, 3, 0.6, 2, 5, kWave, giWave, giOther, giRamp, giBump, giRamp)
  outch 11, oscbnk(kHz, 0, 9, 0, 3, 6, 3, 40, 9, 17, 136, 0, 0, 0, 0, 0, 0, -1, kWave, giWave, giOther, 0, 0, 0, giStart, giReport)
  outch 12, table:a(phasor:a(100) * 16, giReport)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
