<CsoundSynthesizer>
<CsInstruments>
; Notes that end themselves, at init and later, and what others see of that.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  xtratim p4
  if p5 == 0 then
    turnoff
  elseif timeinstk() >= p5 then
    turnoff
  endif
  printf "R   at %d\n", timek:k(), timek:k()
endin

instr 2
  kenvelope linsegr 1, 0.02, 0.5, 0.026, 0
  if kenvelope < 0.8 then
    turnoff
  endif
  out upsamp(kenvelope)
endin

instr 3
  again:
  p3 = p3 + 0.01
  prints "R again %g %d\n", p3, timek:i()
  rireturn
  if timeinstk() == 2 then
    reinit again
  endif
  printf "R   at %d\n", timek:k(), timek:k()
endin

instr 4
  if p4 == 1 then
    igoto stop
  endif
  igoto skip
  stop:
  turnoff
  skip:
  prints "R init goes on\n"
endin

instr 9
  printf "R %d: %d %d %d %.3f\n", timek:k(), timek:k(), active:k(1), active:k(1, 0, 1), active:k(0), times:k()
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 0 2
i 9 0 0.05
s
i 1 0 0.05 0.02 2
i 9 0 0.06
s
i 1 0 0.05 0.02 0
i 9 0 0.05
s
i 1 0 0.01 0.03 2
i 9 0 0.05
s
i 2 0 0.1
s
i 3 0 0.03
s
i 4 0 0.02 1
</CsScore>
</CsoundSynthesizer>
