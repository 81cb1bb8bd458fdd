<CsoundSynthesizer>
<CsOptions>
-F keys.mid
</CsOptions>
<CsInstruments>
; Keys that come and go under each pattern, one of them twice and one with velocity 0.
; midi 20 90 40 40
; midi 30 90 3c 40
; midi 30 b0 01 01
; midi 40 91 43 40
; midi 50 90 48 40
; midi 200 80 40 00
; midi 260 81 43 00
; midi 300 80 3c 00
; midi 320 80 48 00
; midi 360 90 30 40
; midi 390 90 31 40
; midi 400 90 31 40
; midi 450 90 35 00
; midi 520 80 31 00
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

massign 0, 0

instr 1
  kperiod timeinstk
  k1, k2 midiarp 37
  k3, k4 midiarp 100, 0
  k5, k6 midiarp 100, 1
  k7, k8 midiarp 40 + kperiod, 2
  k9, k10 midiarp 100, int(kperiod / 7) % 3
  printf "R %d: %d %d, %d %d, %d %d, %d %d, %d\n", kperiod, kperiod, k1, k2, k3, k4, k5, k6, k7, k8, k9
endin
</CsInstruments>
<CsScore>
i 1 0 0.6
</CsScore>
</CsoundSynthesizer>
