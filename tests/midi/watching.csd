<CsoundSynthesizer>
<CsOptions>
-F keys.mid
</CsOptions>
<CsInstruments>
; The file and its tempo, programs, pressure on keys, and the messages that ctlchn and pgmchn see.
; midi 0 90 3c 40
; midi 0 b1 05 21
; midi 20 a0 3c 21
; midi 20 c1 05
; midi 20 ff 51 03 0f 42 40
; midi 25 c0 00
; midi 30 b2 07 23
; midi 30 90 3d 41
; midi 40 80 3c 00
; midi 40 80 3d 00
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kpressure, kplain init 5
  ikey, ivelocity init 0
  midipolyaftertouch kpressure, 60, 1, 2
  midipolyaftertouch kplain, 60
  midinoteoff ikey, ivelocity
  prints "R %g %g %g %g %g\n", midipgm(), midipgm(2), midipgm(3), ikey, ivelocity
  printf "R %g %g\n", timeinstk(), kpressure, kplain
endin

instr 2
  kperiod timeinstk
  k1, k2, k3 ctlchn
  k4, k5, k6 ctlchn 1, 7
  k7, k8, k9 ctlchn 2
  printf "R %d %d %d, %d %d %d, %d %d %d\n", kperiod, k1, k2, k3, k4, k5, k6, k7, k8, k9
  k1, k2 pgmchn
  k3, k4 pgmchn 2
  printf "R %d %d, %d %d, %g %g\n", kperiod, k1, k2, k3, k4, miditempo(), midifilestatus()
endin
</CsInstruments>
<CsScore>
i 1 0.07 0.01
i 2 0 0.14
</CsScore>
</CsoundSynthesizer>
