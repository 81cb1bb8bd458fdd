<CsoundSynthesizer>
<CsInstruments>
; Tables as rows, at each rate, with rows that fill the table and rows that do not.
; In a period that starts late, Csound reads an audio-rate index from the start of the period.
sr = 1000
ksmps = 10
nchnls = 6
0dbfs = 1

gia ftgen 1, 0, 8, -2, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8
gib ftgen 2, 0, 16, 10, 1

instr 1
  kperiod timeinstk
  i1, i2, i3 init 0
  k1, k2, k3 init 0
  a1, a2, a3, a4, a5, a6 init 0
  iwritten ftgen 0, 0, 16, -2, 0
  irecorded ftgen 0, 0, 32, -2, 0

  vtablei 1.25, gia, 1, 0, i1, i2
  prints "R %g %g\n", i1, i2
  vtablei 0.3, gib, 0, 1, i1, i2, i3
  prints "R %g %g %g\n", i1, i2, i3
  vtablewi 0.6, iwritten, 1, 1, 2, 3
  vtabwi 1.7, iwritten, 4, 5, 6
  vtabi 3, iwritten, i1, i2, i3
  prints "R %g %g %g\n", i1, i2, i3

  ktable init 1
  ktable = 1 + kperiod % 2
  vtablek kperiod * 0.7, ktable, kperiod % 3, 0, k1, k2
  printf "R %.6f %.6f\n", kperiod, k1, k2
  vtablek kperiod * 0.13, gia, 1, 1, k1, k2, k3
  printf "R %.6f %.6f %.6f\n", kperiod, k1, k2, k3
  vtablewk kperiod * 0.17, iwritten, 1, kperiod, -kperiod
  vtabwk kperiod * 1.3, iwritten, kperiod, 7, 8
  vtabk kperiod, iwritten, k1, k2, k3
  printf "R %g %g %g\n", kperiod, k1, k2, k3
  vtable1k ktable, k1, k2
  printf "R %g %g\n", kperiod, k1, k2

  aindex line 0, 1, 93
  vtablea aindex, gib, 1, 0, a1, a2
  vtablewa aindex / 7, irecorded, 1, a1, a2
  vtabwa aindex + 3, irecorded, a2, a1
  vtablea aindex / 5, irecorded, 0, 1, a3, a4
  vtaba aindex * 3, irecorded, a5, a6
  out a1, a2, a3, a4, a5, a6
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4 5 6
