; A note that gives itself a fraction answers to it, which is how MIDI notes are told apart.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  p1 = p1 + p4
  printks "R %g %d\n", 0, p4, timeinstk()
  if timeinstk() == 2 && p4 == 0.25 then
    turnoff2 p1, 4, 0
  endif
endin
instr 2
  turnoff2 1.5, 4, 0
  turnoff
endin
</CsInstruments>
<CsScore>
i 1 0 0.08 0.5
i 1 0.01 0.08 0.25
i 1 0.02 -1 0.125
i 2 0.04 0.01
i -1.125 0.06 0
f 0 0.1
</CsScore>
</CsoundSynthesizer>
; expect R 0.5 1
; expect R 0.25 1
; expect R 0.5 2
; expect R 0.125 1
; expect R 0.25 2
; expect R 0.5 3
; expect R 0.125 2
; expect R 0.5 4
; expect R 0.125 3
; expect R 0.5 5
; expect R 0.125 4
