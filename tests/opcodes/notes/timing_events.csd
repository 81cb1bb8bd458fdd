<CsoundSynthesizer>
<CsInstruments>
; Events for the current period, and the end of a performance.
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

schedule 5, 0, 0.01, 1, 0
event_i "i", 6, 0.014, 0.01, 2, 0

instr 1, 9
  prints "R scheduler %d\n", p1
  schedule 5, 0, 0.02, p4, 0
  event_i "i", 6, 0.004, 0.013, p4 + 1, 0
  if timeinstk() == 1 then
    event "i", 5, 0, 0.01, p4 + 2, 0
    event "i", 6, 0.016, 0.008, p4 + 3, 0
  endif
endin

instr 10
  schedule 5, p4, p5, p6, 0.01
endin

instr 11
  if timeinstk() == 2 then
    event "e", 0, p4
  endif
endin
</CsInstruments>
<CsScore>
i 6 0 0.01 3 0
i 1 0.03 0.01 10
i 6 0.03 0.01 4 0
i 9 0.08 0.01 20
f 0 0.13
s
i 10 0 0.01 0.03 0.01 30
s
i 10 0.01 0.04 0.02 0.05 31
s
i 10 0 0 0 0.02 32
s
i 5 0 0.2 40 0.05
i 11 0 0.05 0.02
</CsScore>
</CsoundSynthesizer>
