<CsoundSynthesizer>
<CsInstruments>
; These lines are Csound's, which then crashes.
; expect R state 2 1
; expect R state 3 2
; expect R state 3
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 3
  kperiod timeinstk
  ibeats[] fillarray 1, 2, 1
  iinstruments[] fillarray 5, 5, 5
  irows[][] init 2, 3
  irows fillarray 1, 2, 3, 4, 5, 6
  kplain sequ ibeats, iinstruments, irows, 1300, kperiod < 20 ? 9 : 2
  kpushed sequ ibeats, iinstruments, irows, 900, 3, 0, kperiod % 7 == 0 ? 1 : -1, 0, 1, 2
endin

instr 4
  iorder[] init 3
  inext, iorder sequstate 2
  prints "R state %d %d\n", inext, iorder[1]
  inext, iorder sequstate
  prints "R state %d %d\n", inext, iorder[2]
  korder[] init 3
  knext, korder sequstate
  printf "R state %d\n", 1, knext
endin

instr 5
endin
</CsInstruments>
<CsScore>
i 3 0 0.4
i 4 0.1 0.01
</CsScore>
</CsoundSynthesizer>
