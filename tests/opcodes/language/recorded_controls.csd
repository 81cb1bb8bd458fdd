; Recording stops at a tick or at the end of the table, and playing starts again after so many ticks.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
giLong ftgen 1, 0, 32, -2, 0
giShort ftgen 2, 0, -6, -2, 0

instr 1
  kCount timeinstk
  tabrec kCount == 2 || kCount == 12 ? 1 : 0, kCount % 2, 2, 1, kCount, -kCount
  tabrec kCount == 1 ? 1 : 0, 0, 3.5, 2, kCount, kCount * 2
  kFirst, kSecond, kThird, kFourth init -1
  tabplay kCount % 4 == 3 ? 1 : 0, 2.5, 1, kFirst, kSecond
  tabplay kCount == 4 ? 1 : 0, 1, 2, kThird, kFourth
  println "R %g %g %g %g %g %g", kFirst, kSecond, kThird, kFourth, table:k(0, 1), table:k(5, 2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
