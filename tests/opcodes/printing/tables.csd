; The arguments of tables, and their points. Only the header of `ftprint` can follow an R.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
giLines ftgen 1, 0, 8, 7, 0, 4.5, 1e7, 1e-5, -3.123456789

instr 1
  Sfirst getftargs 1, 1
  prints "R %s\n", Sfirst
  Ssecond getftargs 2, timeinstk() == 3 ? 1 : 0
  println "R [%s]", Ssecond
  prints "R "
  ftprint 1, 2, 2, 7, 2, 2
endin
</CsInstruments>
<CsScore>
f 2 0 8 10 1 0.5 0.25
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
