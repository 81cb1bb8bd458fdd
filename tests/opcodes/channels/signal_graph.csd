<CsoundSynthesizer>
<CsInstruments>
; Outlets that fan in and out, come and go, and end the pass of their note.
sr = 1000
ksmps = 10
nchnls = 6
0dbfs = 1

connect 1, "first", 2, "a", 0.5
connect "1", "first", 2, "a"
connect 3, "late", 2, "a"
connect 1, "second", 2, "b"
connect 1, "never computed", 2, "b"
connect 1, "k", 2, "k"
connect "Named", "if", "2", "c"
connect "Named", "else", 2, "d"
connect 5, "v", 6, "v"

instr 1
  aone oscili 0.1 * p4, 70
  atwo oscili 0.1, 50 * p4
  kvalue = timeinstk() * p4
  outleta "first", aone * 2
  kvalue = 0
  outleta "second", atwo
  outleta "never computed", atwo * 3
  outletk "k", kvalue
endin

instr 2
  out inleta("a"), inleta("b"), inleta("c"), inleta("d")
  printf "R %g\n", timeinstk(), inletk("k")
endin

instr 3
  outleta "late", oscili(0.1 * p4, 130)
endin

instr 5
  asignals[] init 2
  asignals[0] = oscili(0.1, 90 * p4)
  asignals[1] = oscili(0.2, 40 * p4)
  outletv "v", asignals
endin

instr 6
  asignals[] init 2
  asignals inletv "v"
  outch 5, asignals[0], 6, asignals[1]
endin

instr Named
  asig oscili 0.3, 60
  if p4 == 1 then
    outleta "if", asig
  else
    outleta "else", asig
  endif
endin
</CsInstruments>
<CsScore>
i 1 0 0.02 1
i 1 0.03 0.02 2
i 1 0.03 0.04 3
i 2 0 0.14
i 3 0.07 0.02 4
i 3 0.1 0.02 5
i "Named" 0.01 0.05 0
i "Named" 0.07 0.03 1
i 5 0 0.03 1
i 5 0.01 0.04 2
i 6 0.01 0.06
</CsScore>
</CsoundSynthesizer>
