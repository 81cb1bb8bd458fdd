<CsoundSynthesizer>
<CsInstruments>
; Vectors that change from period to period.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

opcode Show, 0, Si
  Sname, itable xin
  kpoints[] init 8
  copyf2array kpoints, itable
  printf "R %s %.9g %.9g %.9g %.9g %.9g %.9g %.9g %.9g\n", timeinstk(), Sname, kpoints[0], kpoints[1], \
    kpoints[2], kpoints[3], kpoints[4], kpoints[5], kpoints[6], kpoints[7]
endop

girandom ftgen 0, 0, 8, -2, 0
gia ftgen 0, 0, 8, -2, 1.5, 2, 3, 0.5, 1, 4, 2, 6
gib ftgen 0, 0, 8, -2, 10, 20, 30, 40, 50, 60, 70, 80
gic ftgen 0, 0, 8, -2, 0, 1, 2, 3, 0.5, 1.7, 2.2, 1

instr 1
  kperiod timeinstk
  irising ftgen 0, 0, 8, -2, 10, 20, 30, 40, 50, 60, 70, 80
  idelays ftgen 0, 0, 8, -2, 0, 0.01, 0.02, 0.025, 0.033, 0.05, 0.2, 0.004
  icells ftgen 0, 0, 8, -2, 0, 0, 0, 1, 0, 0, 1, 1
  irule ftgen 0, 0, 8, -2, 0, 1, 1, 1, 1, 0, 0, 0
  iamounts ftgen 0, 0, 8, -2, 0, 0, 0, 0, 2, 0, -1, 0.5
  iplaces ftgen 0, 0, 32, -2, 0, 1, 2, 3, 1, 0, 2, 2, 3, 0, 1, 3, 3, 2, 0, 1, 1, 2, 0, 3, 2, 1, 0, 3

  i1 ftgen 0, 0, 8, -2, 9
  vlinseg i1, 8, gia, 0.03, gib, 0.025, gic
  Show "vlinseg", i1

  i2 ftgen 0, 0, 8, -2, 9
  vlinseg i2, 3, gia, 0.016, gib, 0.004, gia, 0.035, gic, 0, gib, 0.02, gia
  Show "uneven", i2

  i3 ftgen 0, 0, 8, -2, 9
  vexpseg i3, 8, gia, 0.03, gib, 0.046, gic
  Show "vexpseg", i3

  i4 ftgen 0, 0, 8, -2, 9
  vphaseseg (kperiod - 2) / 7, i4, 7, gia, 1, gib, 3, gic
  Show "vphaseseg", i4

  i5 ftgen 0, 0, 8, -2, 9
  vcopy i5, gia, 8
  vlimit i5, kperiod / 3, 3, 7
  Show "vlimit", i5

  i6 ftgen 0, 0, 8, -2, 9
  vcopy i6, gib, 8
  vwrap i6, kperiod * 4, 33, 7
  Show "vwrap", i6

  i7 ftgen 0, 0, 8, -2, 9
  vcopy i7, gib, 8
  vmirror i7, kperiod * 4, 33, 7
  Show "vmirror", i7

  i8 ftgen 0, 0, 8, -2, 9
  vcopy i8, gib, 8
  vport i8, 0.02, 6
  Show "vport", i8

  i9 ftgen 0, 0, 8, -2, 9
  vcopy i9, gib, 8
  vport i9, kperiod / 100, 8, gia
  Show "vport from", i9

  i10 ftgen 0, 0, 8, -2, 9
  vadd irising, 1, 8
  vecdelay i10, irising, idelays, 8, 0.05
  Show "vecdelay", i10

  i11 ftgen 0, 0, 8, -2, 9
  vecdelay i11, irising, idelays, 8, 0.034, 0
  Show "vecdelay short", i11

  i12 ftgen 0, 0, 8, -2, 9
  vrandh i12, 1, 40, 8
  Show "vrandh", i12

  i13 ftgen 0, 0, 8, -2, 9
  vrandh i13, kperiod, 35, 5, 2, 0.3, 0, 10
  Show "vrandh short", i13

  i14 ftgen 0, 0, 8, -2, 9
  vrandh i14, 2, 60, 8, 0, 0.3, 1
  Show "vrandh long", i14

  i15 ftgen 0, 0, 8, -2, 9
  vrandi i15, 1, 40, 8
  Show "vrandi", i15

  i16 ftgen 0, 0, 8, -2, 9
  vrandi i16, kperiod, kperiod * 9, 5, 2, 0.7, 1, 10
  Show "vrandi long", i16

  i17 ftgen 0, 0, 8, -2, 9
  cell kperiod % 3, kperiod == 6 ? 1 : 0, i17, icells, irule, 8
  Show "cell", i17

  i18 ftgen 0, 0, 8, -2, 9
  cell kperiod % 2, kperiod == 6 ? 1 : 0, i18, icells, irule, 7
  Show "cell again", i18

  i19 ftgen 0, 0, 8, -2, 9
  vcella 1, kperiod == 8 ? 1 : 0, i19, icells, gic, 8, 8
  Show "vcella", i19

  i20 ftgen 0, 0, 8, -2, 9
  vcella kperiod % 3, kperiod == 6 ? 1 : 0, i20, icells, gia, 7, 5, 2
  Show "vcella wide", i20

  i21 ftgen 0, 0, 8, -2, 9
  modmatrix i21, irising, gib, iamounts, 2, 4, kperiod % 5 == 3 ? 1 : 0
  vadd iamounts, 1, 3
  Show "modmatrix", i21

  i22 ftgen 0, 0, 8, -2, 9
  hvs1 kperiod / 11, 2, 4, i22, gic, gib
  Show "hvs1", i22

  i23 ftgen 0, 0, 8, -2, 9
  hvs2 kperiod / 11, 1 - kperiod / 12, 2, 4, 2, i23, gic, gib
  Show "hvs2", i23

  i24 ftgen 0, 0, 8, -2, 9
  hvs3 kperiod / 11, 1 - kperiod / 12, (kperiod * 0.37) % 1, 2, 3, 2, 4, i24, iplaces, gib
  Show "hvs3", i24
endin

; A second note carries on from the first.
instr 2
  idelayed ftgen 0, 0, 8, -2, 0
  idelays ftgen 0, 0, 8, -2, 0.01, 0.02, 0.03
  vrandh girandom, 1, 50, 8, 0, p4, 1
  vecdelay idelayed, girandom, idelays, 8, 0.05, p5
  Show "carried", idelayed
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 2 0.1 0.03 0.4 0
i 2 0.14 0.04 -1 1
</CsScore>
</CsoundSynthesizer>
