<CsoundSynthesizer>
<CsInstruments>
; The p-fields as a whole, and limits on notes.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 5, 6
  prints "R start %g id %g at %d p2 %.4f p3 %.4f tied %d\n", p1, p4, timek:i(), p2, p3, tival()
  kreleased init 0
  if p5 > 0 then
    xtratim p5
    kreleased release
  endif
  printf "R   id %g at %d released %d\n", timek:k(), p4, timek:k(), kreleased
  out upsamp(p4 / 100)
endin

maxalloc 5, 2
prealloc 5, 3
alwayson 4, 3

instr 1
  prints "R preset %g %g %g\n", p4, p5, p6
  pset 0, 0, 0, 4, 5, 6
endin

instr 2
  ia, ib passign 4
  ifields[] passign 2, 5
  Stext pindex 6
  prints "R %d fields: %g %g %g %d %g %s\n", pcount(), ia, ib, pindex:i(5), lenarray(ifields), ifields[2], Stext
endin

instr 3
  mute 8, p4
endin

instr 8
  prints "R not muted %g\n", p4
endin

instr 4
  printf "R always on %g\n", 1, p4
endin
</CsInstruments>
<CsScore>
i 1 0 0
i 1 0 0 1 2
i 2 0 0 7 8 "text"
i 5 0 0.02 1 0
i 5 0 0.04 2 0
i 5 0.01 0.02 3 0
i 5 0.02 0.01 4 0
i 3 0.01 0 0
i 8 0.02 0.01 5
i 3 0.03 0 1
i 8 0.04 0.01 6
</CsScore>
</CsoundSynthesizer>
