<CsoundSynthesizer>
<CsOptions>
-F keys.mid --midi-key=5 --midi-velocity=4
</CsOptions>
<CsInstruments>
; Controllers and pressure, per channel.
; midi 0 90 3d 64
; midi 0 92 40 30
; midi 10 b0 01 21
; midi 10 b0 21 4d
; midi 10 b0 02 05
; midi 20 d0 28
; midi 20 a0 3d 37
; midi 30 b2 01 7f
; midi 30 d2 03
; midi 40 90 49 14
; midi 50 80 3d 00
; midi 50 82 40 00
; midi 60 80 49 00
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

gicurve ftgen 1, 0, 8, -2, 0, 0.01, 0.04, 0.09, 0.16, 0.25, 0.36, 0.49

instr 1
  prints "R %f %f %f %f\n", midictrl:i(1), midictrl:i(1, 10, 20), midic7:i(1, 10, 20), midic7:i(1, 10, 20, 1)
  prints "R %g %g %f %f %f\n", p4, p5, midic14:i(1, 33, 0, 1), midic21:i(1, 33, 2, 0, 1), polyaft:i(61, 1, 2)
  kperiod timeinstk
  printf "R %d %f %f %f %f\n", kperiod, notnum(), aftouch(), aftouch(1, 2), polyaft:k(notnum()), midictrl:k(1)
  printf "R %f %f %f\n", kperiod, midic7:k(1, kperiod, 20, 1), midic14:k(1, 33, 0, kperiod, 1), midic21:k(1, 33, 2, 0, 1)
  printf "R %f %f %f\n", kperiod, ctrl7:k(3, 1, 0, 1), ctrl21:k(1, 1, 33, 2, 0, 1), chanctrl:k(1, 33)
endin
</CsInstruments>
<CsScore>
f 0 0.08
</CsScore>
</CsoundSynthesizer>
