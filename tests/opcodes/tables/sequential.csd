; A period at a time into tables and out of them, and a second note that goes on from the first.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 7
0dbfs = 1
giRing ftgen 1, 0, 32, -2, 0
giOdd ftgen 2, 0, -23, -2, 0
giTiny ftgen 3, 0, 4, -2, 1, 2, 3, 4
giOwnGuard ftgen 4, 0, 9, -7, 1, 8, 9
tableigpw 4

instr 1
  aRamp = phasor:a(7)
  kRing tablewa 1, aRamp, 3
  kOdd tablewa 2, -aRamp, 5.7, 0
  tablegpw 1
  out tablera(1, kRing, -1), tablera(2, 1.7, 40.7), tablera(3, 1, 0), a(kRing), a(kOdd), a(tablei:k(31.5, 1)), a(tablei:k(7.5, 4))
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.1 0.1
</CsScore>
</CsoundSynthesizer>
