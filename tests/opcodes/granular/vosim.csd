; Bursts of pulses.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 6
0dbfs = 1

giPulse ftgen 0, 0, 4096, 19, 1, 0.5, 270, 0.5
giRamp ftgen 0, 0, 1024, 7, 0.2, 1024, 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  a1 vosim 0.5, 110, 700, 0.1, 4, 1, giPulse
  a2 vosim kRise, 60 + 200 * kRise, 1500 - 1400 * kRise, 0.03, 9 * kRise, 0.8 + 0.5 * kRise, giPulse, p4
  a3 vosim 0.5, -97, -830, 0.1, 5.7, -1.2, giRamp
  a4 vosim 0.5, 0, 130, 0.1, 7, 0.9, giRamp
  a5 vosim 0.5, 71, 900 * kRise - 300, 0, 20, 1, giRamp
  a6 vosim 0.5, 71, 400, 0, 2, kRise < 0.5 ? 0 : 1, giRamp
  outc a1, a2, a3, a4, a5, a6
endin
</CsInstruments>
<CsScore>
i 1 0 0.25 0
i 1 0.26 0.1 1
</CsScore>
</CsoundSynthesizer>
