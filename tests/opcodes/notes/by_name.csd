; Instruments by name, and strings among the p-fields that start them.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

alwayson "Stands", 3, 4

instr Says
  prints "R %.3f %s %g\n", times:i(), strget(p4), p5
endin

instr Stands
  prints "R %g %g\n", p4, p5
endin

instr Limited
  prints "R limited at %.3f\n", times:i()
endin

instr Held
  printf "R held %d\n", timeinstk(), timeinstk()
endin

instr 20
  prints "R plain %g\n", p4
endin

instr 10
  maxalloc "Limited", 1
  kCount timeinstk
  schedule "Says", 0.01, 0.01, "schedule", 1
  iFields[] fillarray 20, 0.02, 0.01, 6
  schedule iFields
  schedwhen kCount == 2 ? 1 : 0, "Stands", 0.01, 0.01, 1, 2
  schedkwhen kCount == 3 ? 1 : 0, 0, 0, "Stands", 0.01, 0.01, 2, 3
  if kCount == 4 then
    event "i", "Stands", 0.01, 0.01, 3, 4
    schedulek "Says", 0.02, 0.01, "schedulek", 5
    schedulek "Says", 0.2, 0.01, "cancelled", 6
  elseif kCount == 9 then
    turnoff3 "Says"
  endif
  aSilent subinstr "Stands", 6, 7
  subinstrinit "Stands", 7, 8
  subinstrinit 20, 9
  turnon "Held", 0.11
endin

instr 11
  prints "R %g %g %g %g\n", active:i("Limited"), active:i("Says", 1), active:i(10), nstrnum("Held")
  turnoff2_i "Held", 0, 0
  mute "Limited"
endin
</CsInstruments>
<CsScore>
i 10 0 0.1
i "Limited" 0.12 0.05
i "Limited" 0.13 0.05
i 11 0.14 0.01
i "Limited" 0.2 0.05
f 0 0.3
</CsScore>
</CsoundSynthesizer>
