<CsoundSynthesizer>
<CsInstruments>
; Every way to reach an output channel, and an input that is silent.
sr = 1000
ksmps = 10
nchnls = 16
0dbfs = 1

nchnls_i = 16

instr 1
  a1 oscili 0.1, 30
  a2 oscili 0.1, 70
  outs1 a1
  outs2 a2
  outq1 a2 / 2
  outq2 a1 / 3
  outq3 a1 / 4
  outq4 a2 / 5
  outq a2, a1, a2, a1
  outh a1, a2, a1, a2, a1, a2
  outo a1, a2, a1, a2, a1, a2, a2, a2
  outx a1, a2, a1, a2, a1, a2, a2, a2, a1, a2, a1, a2, a1, a2, a2, a2
endin

instr 2
  outall oscili(0.1, 110)
endin

instr 3
  a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16 inx
  out a1 + a16 + inch(2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
i 2 0.05 0.03
i 3 0 0.02
</CsScore>
</CsoundSynthesizer>
