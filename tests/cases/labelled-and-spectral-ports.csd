<CsoundSynthesizer>
<CsInstruments>
; Csound 6.18 sends nothing through these ports. The values follow from its manual.
; A sine on a bin has its own amplitude there.
; expect R 3 4 0 7
; expect R 0.50 1000 0.25 2000
; expect R 2 0.5
sr = 8000
ksmps = 16
nchnls = 1
0dbfs = 1

connect 1, "k", 2, "k"
connect 1, "f", 2, "f"
connect 1, "v", 2, "v"

instr 1
  kvalue = p4
  fsig pvsanal oscili(p6, p7), 64, 16, 64, 1
  asignals[] init 2
  asignals[1] = p4 / 14
  Slabel = p5
  outletkid "k", Slabel, kvalue
  outletf "f", fsig
  outletv "v", asignals
endin

instr 2
  kdue = timeinstk() == 40 ? 1 : 0
  printf "R %g %g %g %g\n", kdue, inletkid("k", "x"), inletkid("k", "y"), inletkid("k", "z"), inletk("k")
  fsig inletf "f"
  kamp1, khz1 pvsbin fsig, 8
  kamp2, khz2 pvsbin fsig, 16
  printf "R %.2f %.0f %.2f %.0f\n", kdue, kamp1, khz1, kamp2, khz2
  asignals[] inletv "v"
  printf "R %d %g\n", kdue, lenarray(asignals), k(asignals[1])
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 1 "x" 0.5 1000
i 1 0 0.1 2 "x" 0.25 2000
i 1 0 0.1 4 "y" 0.1 1000
i 2 0 0.1
</CsScore>
</CsoundSynthesizer>
