<CsoundSynthesizer>
<CsInstruments>
; Notes that triggers start, with and without limits.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 5, 6
  prints "R start %g id %g at %d p2 %.4f p3 %.4f tied %d\n", p1, p4, timek:i(), p2, p3, tival()
  kreleased init 0
  if p5 > 0 then
    xtratim p5
    kreleased release
  endif
  printf "R   id %g at %d released %d\n", timek:k(), p4, timek:k(), kreleased
  out upsamp(p4 / 100)
endin

instr 1
  schedkwhen 1, p4, p5, 5, p6, p7, timeinstk(), 0
endin

instr 2
  kperiod timeinstk
  ksecond = kperiod == 2 ? 1 : 0
  schedwhen ksecond, 5, 0, 0.01, 20, 0
  schedkwhennamed ksecond, 0, 0, "Named", 0.01, 0.02, 21
  schedkwhen ksecond, 0, 0, 6.1, 0, -1, 22, 0.01
  schedkwhen kperiod == 4 ? 1 : 0, 0, 0, -6.1, 0, 0
  turnon 7, 0.02
  kfields[] fillarray 5, 0, 0.01, 23, 0
  if kperiod == 3 then
    schedulek kfields
    schedulek 6, 0.01, 0.01, 24, 0
  endif
endin

instr 7
  printf "R turned on %d p3 %g\n", timeinstk(), timek:k(), p3
  if timeinstk() == 2 then
    turnoff
  endif
endin

instr Named
  printf "R named %d %g\n", timeinstk(), timek:k(), p4
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 0.025 0 0 0.03
s
i 1 0 0.08 0 2 0 0.03
s
i 1 0 0.02 0 0 0.014 0.03
i 1 0.05 0.01 0 0 0.016 0.03
f 0 0.1
s
i 1 0 0.02 0 0 0 0.01
i 1 0.03 0.02 0 0 0 0.003
f 0 0.07
s
i 2 0 0.08
</CsScore>
</CsoundSynthesizer>
