; A number stands for its string from `strset`, and a file of another kind is refused.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
strset 5, "../../opcodes/files/tables.txt"

instr 1
  ftload 5, 1, 11
  ftloadk 5, 1, 1, 12, 13
  printf "R %g %g\n", 1, table:i(1, 11), tablekt:k(k(1), 13)
endin

instr 2
  ftload 5, 0, 11
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
i 2 0.02 0.02
</CsScore>
</CsoundSynthesizer>
; expect R 2.5 0.5
; error is not a whole binary file of `ftsave`
