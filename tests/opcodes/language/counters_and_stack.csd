; Counters, and bundles on the stack within a note and between two.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 1
stack 4000
giFlip cntCreate
giUp cntCreate 3, 1, 0.75
giDown cntCreate 4, 1, -1

instr 1
  prints "R %g %g %g\n", count_i(giUp), count_i(giUp), count_i()
  iSpare cntCreate
  prints "R %d %d %d %d\n", iSpare, cntDelete_i(iSpare), cntDelete_i(iSpare), cntDelete_i(70)
  iAgain cntCreate 9
  kHigh, kLow, kStep cntState giUp
  if timeinstk() == 5 then
    cntReset giUp
  endif
  println "R %g %g %g %g %g %g", kHigh, kLow, kStep, cntRead(giUp), count(giUp), cntCycles(giUp)
  println "R %g %g %g %d", count(), count(giDown), cntCycles(giDown), cntDelete(iAgain)
endin

instr 2
  kCount timeinstk
  push "word", p4, oscili:a(0.5, 70), kCount
  push kCount * 2
  push 7
  iSeven pop
  prints "R %g\n", iSeven
endin

instr 3
  kDouble pop
  Sword, iField, aTone, kCount pop
  println "R %s %g %g %g", Sword, iField, kCount, kDouble
  out aTone, -aTone
endin
</CsInstruments>
<CsScore>
i 1 0 0.08
i 2 0 0.08 5
i 3 0 0.08
</CsScore>
</CsoundSynthesizer>
