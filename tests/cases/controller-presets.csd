<CsoundSynthesizer>
<CsInstruments>
; Settings of controllers that are saved, kept and brought back, and curves of velocity.
; These lines are Csound's. It cannot be compared directly, since its ctrlselect prints into its sound.
; expect R 0.477767 1.976239
; expect R 8: 3 2 5 10 127
; expect R 1 9 7 30 40
; expect R 0.111863 60000 0
; expect R 8: 3 2 5 30 127
; expect R 2 9 7 77 40
; expect R 0.194904 60000 0
; expect R 8: 3 2 5 77 127
; expect R 3 9 7 10 20
; expect R 0.420301 60000 0
; expect R 8: 3 2 5 10 127
; expect R 4 9 7 10 20
; expect R 0.859233 60000 0
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

ctrlinit 2, 5, 10, 6, 20

instr 1
  kperiod timeinstk
  ksaved[] ctrlsave 2, 5, 6, 7
  printf "R %d: %g %g %g %g %g\n", kperiod, lenarray(ksaved), ksaved[0], ksaved[1], ksaved[2], ksaved[3], ksaved[7]
  kfree ctrlpreset 0, 2, 5, 30, 6, 40
  kother ctrlpreset 9, 2, 5, 77
  if kperiod == 1 then
    kfirst ctrlpreset 7, ksaved
  endif
  ctrlselect kperiod == 1 ? kfree : (kperiod == 2 ? kother : kfirst)
  printf "R %g %g %g %g %g\n", kperiod, kfree, kother, kfirst, chanctrl:k(2, 5), chanctrl:k(2, 6)
  prints "R %f %f\n", ampmidicurve:i(64, 0.7, 2), ampmidicurve:i(200, 1, 1.5)
  printf "R %f %g %g\n", kperiod, ampmidicurve:k(kperiod * 30, 0.9, 3), miditempo(), midifilestatus()
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
