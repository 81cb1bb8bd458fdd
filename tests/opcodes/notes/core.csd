; Scheduling, ties, holding and counting.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 6
0dbfs = 1

instr 1
  Stext = p5
  prints "R 1 at %g: %g %g %g %d %s\n", times:i(), p2, p3, p(4), pcount(), Stext
  schedule 2, 0.013, 0.05, 1
  event_i "i", "Named", 0, 0.1
  if timeinstk() == 3 then
  event "i", 2, 0, 0.02, 2
  event "i", 3.1, 0, -1, 3
  event "i", 3.1, 0.05, 0.05, 4
  schedulek 4, 0.01, 0.01
  endif
  outch 1, upsamp(active:k(2) + active:k(3) * 10 + active:k("Named") * 100 + active:k(4, 0, 1) * 1000)
  outch 2, upsamp(timeinsts() + times:k())
endin
instr 2
  prints "R 2 at %g: %g %g %g\n", times:i(), p2, p3, p4
  xtratim 0.03
  outch 3, a(release() + p4)
endin
instr 3
  prints "R 3 tied %d\n", tival()
  tigoto tied
  kRamp line 0, 1, 1
tied:
  outch 4, upsamp(kRamp)
endin
instr 4
  ihold
  aOne = 1
  if timeinsts() > 0.055 then
  turnoff
  endif
  outch 5, aOne
endin
instr Named
  prints "R named %d %d %d %d\n", p1, nstrnum("Named"), veloc(), notnum()
  p3 = 0.04
  outch 6, oscili:a(1, 100)
endin
</CsInstruments>
<CsScore>
i 1 0.012 0.3 7 "text"
</CsScore>
</CsoundSynthesizer>
