; Csound loses its way in these: an `evalstr` inside another, and one of two numbers that is given new code.
; expect R 20
; expect R old 2
; expect R new 3 1
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10

instr 1
  prints "R %g\n", evalstr({{return evalstr("return 1 + 1") * 10}})
  iRes compilestr "instr 3 \n prints {{R new %g %g\n}}, p1, active:i(3) \n endin"
endin

instr 2, 3
  prints "R old %g\n", p1
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0.01 0.1
i 3 0.02 0.1
</CsScore>
</CsoundSynthesizer>
