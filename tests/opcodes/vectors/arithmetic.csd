<CsoundSynthesizer>
<CsInstruments>
; Stretches that are whole, fractional, overlapping, and partly outside either table.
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

opcode Copy, i, i
  isource xin
  icopy ftgen 0, 0, 8, -2, 0
  vcopy_i icopy, isource, 8
  xout icopy
endop

giplain ftgen 0, 0, 8, -2, 2, 3, 4, 5, 6, 7, 8, 9
gishort ftgen 0, 0, 4, -2, 1.5, 2, 3, 0.5
giindices ftgen 0, 0, 8, -2, 0, 1, 2, 3, 0.5, 1.7, 2.2, 1

; Each note has a table of its own, and p4 to p6 are the count and the offsets.
instr 1
  ivadd Copy giplain
  vadd ivadd, 1.5, p4, p5, 1
  Show "vadd", ivadd
  ivmult Copy giplain
  vmult ivmult, 1.5, p4, p5, 1
  Show "vmult", ivmult
  ivpow Copy giplain
  vpow ivpow, 1.5, p4, p5, 1
  Show "vpow", ivpow
  ivexp Copy giplain
  vexp ivexp, 1.5, p4, p5, 1
  Show "vexp", ivexp
  ivadd_i Copy giplain
  vadd_i ivadd_i, 1.5, p4, p5
  Show "vadd_i", ivadd_i
  ivmult_i Copy giplain
  vmult_i ivmult_i, 1.5, p4, p5
  Show "vmult_i", ivmult_i
  ivpow_i Copy giplain
  vpow_i ivpow_i, 1.5, p4, p5
  Show "vpow_i", ivpow_i
  ivexp_i Copy giplain
  vexp_i ivexp_i, 1.5, p4, p5
  Show "vexp_i", ivexp_i
endin

instr 2
  ivcopy Copy giplain
  vcopy ivcopy, gishort, p4, p5, p6, 1
  Show "vcopy", ivcopy
  ivaddv Copy giplain
  vaddv ivaddv, gishort, p4, p5, p6, 1
  Show "vaddv", ivaddv
  ivsubv Copy giplain
  vsubv ivsubv, gishort, p4, p5, p6, 1
  Show "vsubv", ivsubv
  ivmultv Copy giplain
  vmultv ivmultv, gishort, p4, p5, p6, 1
  Show "vmultv", ivmultv
  ivdivv Copy giplain
  vdivv ivdivv, gishort, p4, p5, p6, 1
  Show "vdivv", ivdivv
  ivpowv Copy giplain
  vpowv ivpowv, gishort, p4, p5, p6, 1
  Show "vpowv", ivpowv
  ivexpv Copy giplain
  vexpv ivexpv, gishort, p4, p5, p6, 1
  Show "vexpv", ivexpv
  ivcopy_i Copy giplain
  vcopy_i ivcopy_i, gishort, p4, p5, p6
  Show "vcopy_i", ivcopy_i
  ivaddv_i Copy giplain
  vaddv_i ivaddv_i, gishort, p4, p5, p6
  Show "vaddv_i", ivaddv_i
  ivsubv_i Copy giplain
  vsubv_i ivsubv_i, gishort, p4, p5, p6
  Show "vsubv_i", ivsubv_i
  ivmultv_i Copy giplain
  vmultv_i ivmultv_i, gishort, p4, p5, p6
  Show "vmultv_i", ivmultv_i
  ivdivv_i Copy giplain
  vdivv_i ivdivv_i, gishort, p4, p5, p6
  Show "vdivv_i", ivdivv_i
  ivpowv_i Copy giplain
  vpowv_i ivpowv_i, gishort, p4, p5, p6
  Show "vpowv_i", ivpowv_i
  ivexpv_i Copy giplain
  vexpv_i ivexpv_i, gishort, p4, p5, p6
  Show "vexpv_i", ivexpv_i
endin

instr 3
  ivcopy Copy giplain
  vcopy ivcopy, ivcopy, p4, p5, p6, 1
  Show "vcopy", ivcopy
  ivaddv Copy giplain
  vaddv ivaddv, ivaddv, p4, p5, p6, 1
  Show "vaddv", ivaddv
  ivsubv Copy giplain
  vsubv ivsubv, ivsubv, p4, p5, p6, 1
  Show "vsubv", ivsubv
  ivmultv Copy giplain
  vmultv ivmultv, ivmultv, p4, p5, p6, 1
  Show "vmultv", ivmultv
  ivdivv Copy giplain
  vdivv ivdivv, ivdivv, p4, p5, p6, 1
  Show "vdivv", ivdivv
  ivpowv Copy giplain
  vpowv ivpowv, ivpowv, p4, p5, p6, 1
  Show "vpowv", ivpowv
  ivexpv Copy giplain
  vexpv ivexpv, ivexpv, p4, p5, p6, 1
  Show "vexpv", ivexpv
  ivcopy_i Copy giplain
  vcopy_i ivcopy_i, ivcopy_i, p4, p5, p6
  Show "vcopy_i", ivcopy_i
  ivaddv_i Copy giplain
  vaddv_i ivaddv_i, ivaddv_i, p4, p5, p6
  Show "vaddv_i", ivaddv_i
  ivsubv_i Copy giplain
  vsubv_i ivsubv_i, ivsubv_i, p4, p5, p6
  Show "vsubv_i", ivsubv_i
  ivmultv_i Copy giplain
  vmultv_i ivmultv_i, ivmultv_i, p4, p5, p6
  Show "vmultv_i", ivmultv_i
  ivexpv_i Copy giplain
  vexpv_i ivexpv_i, ivexpv_i, p4, p5, p6
  Show "vexpv_i", ivexpv_i
endin

instr 4
  ivmap Copy giindices
  vmap ivmap, giplain, p4, p5, p6
  Show "vmap", ivmap
endin

</CsInstruments>
<CsScore>
i 1 0 0.02 20 0
i 1 0 0.01 3.7 1.7
i 1 0 0.01 2.5 0.5
i 1 0 0.01 4 -2
i 1 0 0.01 -1 0
i 2 0 0.02 7 0 0
i 2 0 0.01 5 1 -2
i 2 0 0.01 4 -1 1
i 2 0 0.01 3.7 1.7 0.7
i 2 0 0.01 3 0 -5
i 2 0 0.01 8 5 0
i 3 0 0.01 3 1 0
i 3 0 0.01 3 0 1
i 4 0 0.01 8 0 0
i 4 0 0.01 3 2 2
i 4 0 0.01 3 -1 0
i 4 0 0.01 4 0 -2
</CsScore>
</CsoundSynthesizer>
