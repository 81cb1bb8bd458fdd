<CsoundSynthesizer>
<CsOptions>
--sample-accurate
</CsOptions>
<CsInstruments>
; With exact timing a tied note, and one that a negative p1 ends, stop on their own sample.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

gasounding init 0

instr 1
  gasounding = upsamp(1)
endin

instr 2
  kcount init 0
  kindex = 0
  while kindex < ksmps do
    kcount += gasounding[kindex]
    kindex += 1
  od
  clear gasounding
  printf "R %d samples\n", timeinstk() == 6 ? 1 : 0, kcount
endin
</CsInstruments>
<CsScore>
i 1 0.003 -1
i 1 0.024 0.013
i 2 0 0.06
i 1 0.072 -1
i -1 0.095 0
i 2 0.06 0.06
</CsScore>
</CsoundSynthesizer>
; expect R 34 samples
; expect R 23 samples
