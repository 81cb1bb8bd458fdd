; The second note takes over the phases and levels of the first.
; differs with exact starts: 16
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 16
0dbfs = 1

giWave ftgen 0, 0, 1024, 10, 1, 0.5, 0.3
giOther ftgen 0, 0, 4096, 10, 1, 0, 0.4
giRatios ftgen 0, 0, 8, -2, 1, 2.1, 3.3, 4.01, 5.5, 7, 9.2
giLevels ftgen 0, 0, 8, -2, 1, 0.5, 0.4, 0.3, 0.2, 0.2, 0.1

instr 1
  kAmp line 0.1, p3, 0.3
  kHz line 200, p3, 330
  aHz line 200, p3, -330
  tablew kAmp, 2, giLevels
  outch 1, adsynt(kAmp, kHz, giWave, giRatios, giLevels, 7)
  outch 2, adsynt(kAmp, -kHz, giWave, giRatios, giLevels, 1, 0.3)
  outch 3, adsynt(kAmp, kHz, giWave, giRatios, giLevels, 4.7, p4)
  outch 4, adsynt2(kAmp, kHz, giWave, giRatios, giLevels, 7)
  outch 5, adsynt2(kAmp, kHz, giWave, giRatios, giLevels, 0, 0.3)
  outch 6, adsynt2(kAmp, kHz, giWave, giRatios, giLevels, 4.7, p4)
  outch 7, phasorbnk:a(kHz, int(kAmp * 10), 2.6)
  outch 8, phasorbnk:a(aHz, 1, 3, p4)
  outch 9, a(phasorbnk:k(kHz / 10, kAmp * 14 - 1.5, 3, p4))
  outch 10, a(phasorbnk:k(31, 0, 1))
  aDecay, aRamp ephasor kHz, 1 - kAmp / 10
  outch 11, aDecay
  outch 12, aRamp
  aDecay, aRamp ephasor aHz, 0.99, p4 * 0.7
  outch 13, aDecay
  outch 14, aRamp
  aSync mpulse 1, 0.0071
  outch 15, oscilikts(kAmp, kHz, kHz < 260 ? giWave : giOther, aSync, kAmp)
  outch 16, oscilikts(aHz / 400, aHz, giWave, aSync - 0.5, 0.2, p4 < 0 ? 1 : 0)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 2
i 1 0.11 0.1 -1
</CsScore>
</CsoundSynthesizer>
