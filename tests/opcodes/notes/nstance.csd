; Notes by their handles, and instruments that are limited or removed.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 3
0dbfs = 1

cpuprc 6, 40
cpuprc "Heavy", 70

instr 1
  giFirst nstance 2, 0.02, 0.2, 1
  giSecond nstance 2, 0.02, 0.2, 2
  giNamed nstance "Named", 0, 0.2
endin

instr 2
  xtratim 0.02
  outch p4, a(0.1 + release() / 2)
endin

instr 3
  turnoff giSecond
endin

instr 4
  if timeinstk() == 3 then
    turnoff k(giNamed)
  elseif timeinstk() == 20 then
    kHandle nstance 2, 0, 0.2, 2
  elseif timeinstk() == 25 then
    turnoff kHandle
  endif
endin

instr Named
  outch 3, a(0.3)
endin

instr 6
  prints "R 6 %g\n", p4
endin

instr Heavy
  prints "R heavy %g\n", p4
endin

instr 7
  remove 6
  remove "Heavy"
endin

instr 10
  iRes compilestr "instr 6 \n prints {{R back\n}} \n endin"
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 3 0.05 0.01
i 4 0.1 0.3
i 6 0.4 0.05 1
i 6 0.4 0.05 2
i 6 0.4 0.05 3
i "Heavy" 0.42 0.01 1
i "Heavy" 0.46 0.01 2
i 7 0.5 0.01
i 6 0.52 0.01 4
i 10 0.54 0.01
i 6 0.56 0.01 5
</CsScore>
</CsoundSynthesizer>
