<CsoundSynthesizer>
<CsInstruments>
; An instrument that plays itself costs only its note.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  asig subinstr 1
endin

instr 2
  prints "R goes on\n"
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0.01 0
</CsScore>
</CsoundSynthesizer>
; expect R goes on
; error deeper than the limit of 16
