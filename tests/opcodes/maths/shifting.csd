; Audio through arrays whose lengths are no multiple of a period.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 3
0dbfs = 1

instr 1
  kRing[] init 37
  kShort[] init 1
  aOld shiftout kRing, 8.6
  kRing shiftin oscili(0.5, 31)
  kShort shiftin phasor:a(17)
  out aOld, shiftout(kRing), shiftout(kShort)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
