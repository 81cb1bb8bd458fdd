<CsoundSynthesizer>
<CsInstruments>
; Channels through arrays of names, and by number.
sr = 1000
ksmps = 10
nchnls = 3
0dbfs = 1

gSValues[] fillarray "a", "b"
gSSignals[] fillarray "left", "right"
gSTexts[] fillarray "s", "t"

instr 1
  kperiod timeinstk
  ivalues[] fillarray 1, 2, 3
  chnseti ivalues, gSValues
  kvalues[] fillarray 4, 5
  kvalues[0] = kperiod
  chnsetk kvalues, gSValues
  asignals[] init 2
  asignals[0] = oscili(0.5, 70)
  asignals[1] = oscili(0.3, 110)
  chnseta asignals, gSSignals
  Swords[] fillarray "one", "two"
  chnsets Swords, gSTexts
  chano kperiod, 1.6
  chano kperiod * 2, 10 + kperiod % 2
  chano asignals[1], 5
endin

instr 2
  ivalues[] chngeti gSValues
  kvalues[] chngetk gSValues
  prints "R %g %g %d %g\n", ivalues[0], ivalues[1], lenarray(ivalues), i(kvalues, 1)
  printf "R %g %g %g %g\n", timeinstk(), kvalues[0], kvalues[1], chani:k(2), chnget:k("2")
  printf "R %g %g\n", timeinstk(), chani:k(10), chani:k(10 + timeinstk() % 2)
  asignals[] chngeta gSSignals
  out asignals[0], asignals[1], chani:a(5)
endin

instr 3
  Swords[] chngets gSTexts
  prints "R %s %s\n", Swords[0], Swords[1]
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
i 2 0 0.05
i 3 0.02 0.01
</CsScore>
</CsoundSynthesizer>
