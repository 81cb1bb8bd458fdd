<CsoundSynthesizer>
<CsInstruments>
; `invalue` and `outvalue` are channels, and a number can name one.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  outvalue "level", 0.5
  outvalue 7, timeinstk()
  outvalue "word", "loud"
  Sword invalue "word"
  printf "R %g %g %s\n", timeinstk(), chnget:k("level"), invalue:k("7"), Sword
  kvalue, kchanged cabbageGetValue "7"
  aleft, aright ins
  aleft += in:a()
  printf "R %g %g %g %g\n", timeinstk(), kvalue, kchanged, cabbageGetValue:k("level"), k(aleft)
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
; expect R 0.5 1 loud
; expect R 1 1 0.5 0
; expect R 0.5 2 loud
; expect R 2 1 0.5 0
