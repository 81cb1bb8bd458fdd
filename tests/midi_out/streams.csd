<CsoundSynthesizer>
<CsInstruments>
; Notes that follow each other or wait, and values of 14 bits.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kstep = int(timeinstk() / 2)
  outic14 2, 3, 35, 0.3, 0, 1
  outic14 2, 3, 35, 1.3, 0, 1
  outkc14 3, 4, 36, kstep, 0, 7
  nrpn 4, 300, kstep * 1000.7 - 2000
  nrpn 1, 0, 0
endin

instr 2
  kperiod timeinstk
  moscil 1, 60 + kperiod, 70, 0.035, 0.025
  moscil 2 + kperiod % 3, 50, 70 + kperiod, 0.0117 * kperiod, 0.0053 * kperiod
endin

instr 3
  noteondur2 5, 60, 70, 0.015
  noteondur2 6, 61, 71, 0.085
  ; These show how long the note goes on.
  outkc 7, 1, timeinstk() > 104 ? timeinstk() - 100 : 0, 0, 127
endin

instr 4
  kperiod timeinstk
  mdelay kperiod < 4 ? 144 : 0, 2, 60 + kperiod, 70, 0.025
  mdelay kperiod < 4 ? 128 : 176, 2, 60 + kperiod, 70, 0.095 - kperiod * 0.01
endin
</CsInstruments>
<CsScore>
i 1 0 0.06
i 2 0.1 0.25
i 2 0.4 0.08
i 3 0.5 0.03
i 4 0.7 0.12
f 0 1.7
</CsScore>
</CsoundSynthesizer>
