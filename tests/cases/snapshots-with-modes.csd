<CsoundSynthesizer>
<CsInstruments>
; Csound crashes on a table of modes. Half way from 10 to 20 is 15, and a curve that is 0.2 half way gives 12.
; expect R 9 15 12
; expect R 9 15 12
; expect R 9 15 12
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

giout ftgen 0, 0, 4, -2, 9, 9, 9
giplaces ftgen 0, 0, 8, -2, 0, 1, 0, 1, 0, 1, 0, 1
gisnapshots ftgen 0, 0, 8, -2, 10, 10, 10, 20, 20, 20
gicurve ftgen 7, 0, -3, -2, 0, 0.2, 1
gimodes ftgen 0, 0, 4, -2, -1, 0, 7

instr 1
  hvs1 0.5, 3, 2, giout, giplaces, gisnapshots, gimodes
  printf "R %g %g %g\n", 1, tab:k(0, giout), tab:k(1, giout), tab:k(2, giout)
  hvs2 0.5, 0.3, 3, 2, 2, giout, giplaces, gisnapshots, gimodes
  printf "R %g %g %g\n", 1, tab:k(0, giout), tab:k(1, giout), tab:k(2, giout)
  hvs3 0.5, 0.3, 1, 3, 2, 2, 2, giout, giplaces, gisnapshots, gimodes
  printf "R %g %g %g\n", 1, tab:k(0, giout), tab:k(1, giout), tab:k(2, giout)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
