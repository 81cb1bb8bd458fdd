; Times within a note, its last period, its scratch numbers, and the jumps that go by a false condition.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  prints "R %g %g\n", elapsedcycles:i(), elapsedtime:i()
  printf "R %g %g %g %g %g %g\n", timeinstk(), elapsedcycles:k(), elapsedtime:k(), eventcycles(), eventtime(), lastcycle(), tempoval()
endin

instr 2
  xtratim 0.02
  printf "R before %g\n", timeinstk(), lastcycle()
endin

instr 3
  printf "R after %g\n", timeinstk(), lastcycle()
  xtratim 0.03
endin

instr 4
  setksmps 5
  printf "R %g %g %g %g\n", timeinstk(), elapsedcycles:k(), elapsedtime:k(), eventcycles(), eventtime()
endin

instr 5
  prints "R scratch %g %g\n", readscratch(), readscratch(3)
  writescratch p4
  writescratch p4 + 1, 3
endin

instr 6
  cingoto p4 > 1, second
  prints "R i-rate cingoto\n"
  printf "R i-rate cingoto, performing\n", 1
second:
  cingoto k(p4) > 1, third
  prints "R k-rate cingoto\n"
  printf "R k-rate cingoto, performing\n", 1
third:
  cnkgoto k(p4) > 1, fourth
  prints "R k-rate cnkgoto\n"
  printf "R k-rate cnkgoto, performing\n", 1
fourth:
  cnkgoto p4 > 1, end
  printf "R i-rate cnkgoto, performing\n", 1
end:
endin

instr 7
  clockon 1
  clockoff 1
  kTotal, kFirst cpumeter 0.01
  kAlone cpumeter 0.01
  iStart rtclock
  prints "R real %d %d %g\n", readclock(1) >= 0 ? 1 : 0, iStart >= 0 ? 1 : 0, systime:i()
  kIsSound = rtclock:k() >= iStart && max(kTotal, kFirst, kAlone) <= 100 ? 1 : 0
  printf "R real %d %g\n", 1, kIsSound, systime:k()
endin
</CsInstruments>
<CsScore>
i 1 0.02 0.03
i 2 0.1 0.02
i 3 0.2 0.02
i 2 0.3 -1
i -2 0.32 0
i 4 0.4 0.02
i 5 0.5 0.01 5
i 5 0.52 0.01 7
i 6 0.6 0.01 0
i 6 0.62 0.01 2
i 7 0.7 0.02
</CsScore>
</CsoundSynthesizer>
