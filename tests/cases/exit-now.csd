<CsoundSynthesizer>
<CsInstruments>
; Nothing starts or sounds after `exitnow`.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  printf "R period %d\n", timeinstk(), timeinstk()
endin

instr 2
  exitnow 3
  prints "R after\n"
endin

instr 3
  prints "R later\n"
endin
</CsInstruments>
<CsScore>
i 1 0 1
i 2 0.02 1
i 3 0.02 1
</CsScore>
</CsoundSynthesizer>
; expect R period 1
; expect R period 2
; error status 3
