<CsoundSynthesizer>
<CsInstruments>
; Beats with gates, held triggers, and shift registers that leave nothing to chance.
sr = 1000
ksmps = 10
nchnls = 8
0dbfs = 1

instr 1
  kperiod timeinstk
  aplain = metrobpm(1500)
  agated = metrobpm(730 + kperiod * 7, 0.3, 0.4)
  acarried = metrobpm(650, p4, kperiod / 50)
  kheld trighold kperiod % 3 == 2 ? kperiod : 0, 0.034
  kshort sc_trig oscili:k(1, 23), kperiod / 1000
  aheld = kheld + kshort
  apulses trighold oscili(1, 170), 0.0126
  aold sc_trig oscili(1, 90), kperiod / 1500
  aloop = lfsr(8, 0, 5) + lfsr(5, 0)
  aflipped = lfsr(8, 255, 5)
  out aplain, agated, acarried, aheld, apulses, aold, aloop, aflipped
endin
</CsInstruments>
<CsScore>
i 1 0 0.4 0
i 1 0.45 0.2 -1
</CsScore>
</CsoundSynthesizer>
