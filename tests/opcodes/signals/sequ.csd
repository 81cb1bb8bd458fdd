<CsoundSynthesizer>
<CsInstruments>
; Each mode, changes of mode, resets, single steps, and rows of p-fields. One note at a time draws by chance.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kperiod timeinstk
  ibeats[] fillarray 1, 1.5, 0.5, 2, 1
  iinstruments[] fillarray 2, 2.126, 0, 2, 2
  idata[] fillarray 60, 0.123456789, 62, 63, 64
  kplace sequ ibeats, iinstruments, idata, 6100 - kperiod * 20, 5, kperiod < 22 ? p4 : p5, 0, kperiod == 40 ? 1 : 0, 0, 1
  korder[] init 5
  knext, korder sequstate 1
  printf "R %d: %d %d %d %d\n", kplace >= 0 ? kperiod : 0, kperiod, kplace, knext, korder[0], korder[4]
endin

instr 2
  prints "R note %g %g %g %g\n", p1, p2, p3, p4
endin

instr 3
  kperiod timeinstk
  ibeats[] fillarray 1, 2, 1
  iinstruments[] fillarray 5, 5, 5
  irows[][] init 2, 3
  irows fillarray 1, 2, 3, 4, 5, 6
  kplain sequ ibeats, iinstruments, irows, 1300, kperiod < 20 ? 9 : 2
  kpushed sequ ibeats, iinstruments, irows, 900, 3, 0, kperiod % 7 == 0 ? 1 : -1, 0, 0, 2
endin

instr 5
  prints "R row %g %g %g\n", p2, p4, p5
endin
</CsInstruments>
<CsScore>
i 1 0 0.5 0 0
i 1 0.6 0.5 -1 -2
i 1 1.2 0.5 -2 -2
i 1 1.8 0.5 -3 0
i 1 2.4 0.5 -4 0
i 1 3.0 0.5 -5 -2
i 1 3.6 0.5 -6 -6
i 1 4.2 0.5 1 -3
i 1 4.8 0.5 0 3
i 1 5.4 0.5 2 -7
i 1 6.0 0.5 -8 0
i 3 6.6 0.4
</CsScore>
</CsoundSynthesizer>
