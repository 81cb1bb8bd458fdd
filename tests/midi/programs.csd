<CsoundSynthesizer>
<CsOptions>
-F keys.mid --midi-key-pch=4
</CsOptions>
<CsInstruments>
; Which instrument a channel plays, and when its notes end.
; midi 0 c0 02
; midi 10 90 3d 64
; midi 20 80 3d 00
; midi 20 c1 02
; midi 30 91 3d 64
; midi 40 81 3d 00
; midi 40 c2 09
; midi 43 92 3d 64
; midi 56 82 3d 00
; midi 60 c3 04
; midi 67 93 3d 64
; midi 80 83 3d 00
; midi 80 c4 01
; midi 80 c5 00
; midi 81 94 01 01
; midi 81 95 01 03
; midi 91 94 01 02
; midi 101 84 01 00
; midi 101 85 01 00
; midi 125 84 01 00
; midi 130 b0 40 7f
; midi 130 90 30 05
; midi 140 80 30 00
; midi 170 b0 40 00
; midi 180 90 31 06
; midi 200 b0 7b 00
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

massign 6, 0
massign 5, "Named"
pgmassign 5, "Named"
pgmassign 0, 2, 3
pgmassign 2, 0

instr 1, 2, 3, Named
  prints "R on %d channel %d at %d pitch %f\n", p1, midichn(), timek:i(), p4
  printf "R off %d at %d\n", release(), veloc(), timek:k()
endin
</CsInstruments>
<CsScore>
f 0 0.25
</CsScore>
</CsoundSynthesizer>
