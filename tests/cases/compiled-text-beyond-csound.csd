; Csound loses its way in these: an `evalstr` inside another, one of two numbers that is given new code, and
; strings for `nstance`.
; expect R 20
; expect R old 2
; expect R new 3 1
; expect R at init
; expect R in performance
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10

instr 1
  prints "R %g\n", evalstr({{return evalstr("return 1 + 1") * 10}})
  iRes compilestr "instr 3 \n prints {{R new %g %g\n}}, p1, active:i(3) \n endin"
endin

instr Says
  prints "R %s\n", strget(p4)
endin

instr 5
  iHandle nstance "Says", 0, 0.01, "at init"
  kHandle nstance "Says", 0, 0.01, "in performance"
endin

instr 2, 3
  prints "R old %g\n", p1
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0.01 0.1
i 3 0.02 0.1
i 5 0.05 0.01
</CsScore>
</CsoundSynthesizer>
