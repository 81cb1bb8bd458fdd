<CsoundSynthesizer>
<CsInstruments>
; Events in strings.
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

instr 1
  scoreline_i {{
i5 0 .01 1 0
i 5 0.014 0.02 2 0.01
f 7 0 4 -2 3 5
i "Named" 0.01 0 "two words" 4
i6.1 0.02 -1 3 0
i-6.1 0.05 0
}}
  scoreline "i 6 0.01 0.01 4 0", timeinstk() == 2 ? 1 : 0
endin

instr Named
  prints "R %s|%g|%g|%s|%s|\n", strget(p4), p5, table:i(1, 7), nstrstr(p1), nstrstr(5)
  Sname nstrstr k(p1)
endin
</CsInstruments>
<CsScore>
i 1 0.02 0.02
f 0 0.1
</CsScore>
</CsoundSynthesizer>
