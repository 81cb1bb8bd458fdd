<CsoundSynthesizer>
<CsInstruments>
; Instruments inside others.
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 1

gkcount init 0

instr 1
  aleft, aright subinstr 2, 0.5
  printf "R outer %d %g p3 %g\n", timeinstk(), timek:k(), gkcount, p3
  outs aright, aleft
endin

instr 2
  prints "R inner %g %g %g %g\n", p1, p2, p3, p4
  xtratim 0.02
  p3 = 0.05
  gkcount += 1
  outs oscili(p4, 50), upsamp(release())
endin

instr 3
  subinstrinit "Once", 9
  asig subinstr "Middle", 0.25
  outs asig, -asig
endin

instr Once
  prints "R once %g\n", p4
endin

instr Middle
  asig subinstr "Inner", p4 * 2
  out asig + 0.1
endin

instr Inner
  out line:a(0, p3, p4)
endin
</CsInstruments>
<CsScore>
i 1 0.01 0.03
s
i 3 0 0.04
i 3 0.02 0.04
</CsScore>
</CsoundSynthesizer>
