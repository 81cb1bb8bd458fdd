<CsoundSynthesizer>
<CsInstruments>
; `d` releases a held note.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr Held
  printf "R %d %d\n", timeinstk(), timeinstk(), release()
endin
</CsInstruments>
<CsScore>
i "Held" 0 -1
d "Held" 0.01 0
f 0 0.05
</CsScore>
</CsoundSynthesizer>
; expect R 1 0
; expect R 2 1
