<CsoundSynthesizer>
<CsInstruments>
; Ending notes from an instrument that runs before them, after them, and at init.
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

instr 1, 9
  if timeinstk() == 2 then
    turnoff2 p4, p5, p6
  endif
  printf "R active %d\n", timeinstk() == 3 ? 1 : 0, active:k(5)
endin

; Csound skips the rest of a period if the note that is turned off is the very next to run.
alwayson 2
instr 2
endin

instr 10
  turnoff2_i p4, p5, p6
endin

instr Named
  printf "R before %d\n", timeinstk(), timek:k()
  if timeinstk() == 2 then
    turnoff2 "Named", 0, 0
  endif
  printf "R after %d\n", timeinstk(), timek:k()
endin

instr 11
  schedule 5, 0.03, 0.01, 21, 0
  schedule 5.1, 0.04, 0.01, 22, 0
  schedule 6, 0.03, 0.01, 23, 0
  if timeinstk() == 1 then
    turnoff3 p4
  endif
endin
</CsInstruments>
<CsScore>
i 5.1 0 0.08 1 0.02
i 1 0 0.03 5 0 1
s
i 5.1 0 0.08 2 0.02
i 1 0 0.03 5 0 0
s
i 5.2 0 0.05 3 0
i 5.1 0.01 0.04 4 0
i 1 0.01 0.03 5 1 0
s
i 5 0 0.05 5 0
i 5 0.01 0.04 6 0.01
i 1 0.01 0.03 5 2 1
s
i 5.1 0 0.08 1 0.02
i 9 0 0.03 5 0 1
s
i 5.1 0 0.08 2 0.02
i 9 0 0.03 5 0 0
s
i 5.2 0 0.05 3 0
i 5.1 0.01 0.04 4 0
i 9 0.01 0.03 5 1 0
s
i 5 0 0.05 5 0
i 5 0.01 0.04 6 0.01
i 9 0.01 0.03 5 2 1
s
i 5.1 0 0.04 7 0
i 5.2 0 0.04 8 0
i 1 0 0.03 5.2 4 0
s
i 5.1 0 -1 9 0
i 5.2 0 0.04 10 0
i 1 0 0.03 5 8 0
s
i 5 0 0.01 11 0.04
i 1 0.01 0.03 5 0 1
s
i 5 0 0.06 12 0.02
i 10 0.02 0 5 0 1
s
i 5 0 0.06 13 0.02
i 10 0.02 0 5 0 0
s
i "Named" 0 0.05
s
i 11 0 0.06 5
s
i 11 0 0.06 5.1
</CsScore>
</CsoundSynthesizer>
