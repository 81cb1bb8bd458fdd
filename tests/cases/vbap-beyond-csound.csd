; Csound crashes on vbapz and writes nothing for vbapzmove. With speakers at right angles, the gains
; are the parts of the direction. A spread in three dimensions is even on all sides, and vbapz spreads as vbapg does.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
zakinit 20, 1
vbaplsinit 2, 4, 0, 90, 180, 270
vbaplsinit 3.01, 6, 0, 0, 90, 0, 180, 0, 270, 0, 0, 90, 0, -90

instr 1
  aOne = 1
  zaw aOne, 3
  vbapz 4, 1, aOne, 30
  vbapz 6, 5, aOne, 0, 60, 0, 1
  vbapz 4, 15, aOne, 30, 0, 100
  vbapzmove 4, 11, aOne, 1, 0, 2, 120, 120
  kAhead, kLeft, kBehind, kRight, kAbove, kBelow vbapg 0, 0, 40, 1
  printf "R %.3f %.3f %.3f\n", 1, k(zar(1)), k(zar(2)), k(zar(3))
  printf "R %.3f %.3f\n", 1, k(zar(5)), k(zar(9))
  printf "R %.3f %.3f\n", 1, k(zar(12)), k(zar(13))
  printf "R %.3f %.3f %.3f\n", 1, kLeft / kRight, kAbove / kBelow, kLeft / kAbove
  kA, kB, kC, kD vbapg 30, 0, 100
  printf "R %.3f %.3f\n", 1, k(zar(15)) / kA, k(zar(17)) / kC
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
; expect R 0.866 0.500 0.000
; expect R 0.500 0.866
; expect R 0.866 0.500
; expect R 1.000 1.000 1.000
; expect R 1.000 1.000
