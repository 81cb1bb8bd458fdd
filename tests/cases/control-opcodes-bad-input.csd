<CsoundSynthesizer>
<CsInstruments>
; error it was withdrawn in Csound 6
; error has 4 points, and 9 are needed
; error needs a last row that starts with a number below 0
; error a bus has channels from 0 to 1, not 2
; error no setting has the tag 3
; error channels count from 1, not from 0
; error the index 7 is outside table 2
; error no `sequ` has had the number 4
; warning nothing after an outlet is computed
; expect R the rest plays
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 1

gione ftgen 1, 0, 4, -2, 7, 1, 2, 3
gitwo ftgen 2, 0, 4, -2, 1, 2, 3, 4

instr 1
  kx, ky xyin 0.1, 0, 1, 0, 1, 0.5, 0.5
endin
instr 2
  vport 1, 0.1, 9
endin
instr 3
  k1, k2 init 0
  ktrigger timedseq 0, 2, k1, k2
endin
instr 4
  MixerSend a(1), 1, 1, 2
endin
instr 5
  ctrlselect 3
endin
instr 6
  outrg 0, a(1)
endin
instr 7
  vmap 1, 2, 4
endin
instr 8
  inext, iorder[] sequstate 4
endin
instr 9
  outleta "out", a(1)
  printf "R never\n", 1
endin
instr 10
  prints "R the rest plays\n"
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0 0.01
i 3 0 0.01
i 4 0 0.01
i 5 0 0.01
i 6 0 0.01
i 7 0 0.01
i 8 0 0.01
i 9 0 0.01
i 10 0 0.01
f 0 0.02
</CsScore>
</CsoundSynthesizer>
