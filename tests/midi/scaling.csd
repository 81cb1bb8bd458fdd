; Curves and ranges for controllers, and variables at audio rate.
<CsoundSynthesizer>
<CsOptions>
-F keys.mid
</CsOptions>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

; midi 0 c0 00
; midi 0 b0 01 21
; midi 0 b0 21 4d
; midi 0 b0 02 05
; midi 0 d0 28
; midi 0 e0 00 50
; midi 10 90 3d 64
; midi 40 80 3d 00
giCurve ftgen 1, 0, 8, -2, 0, 0.01, 0.04, 0.09, 0.16, 0.25, 0.36, 0.49
massign 1, 1, 0

instr 1
  ; Csound crashes on the i-rate forms of 21 bits with a table.
  printf "R %f %f %f\n", 1, ampmidi(2, 1), midic21:k(1, 33, 2, 0, 1, 1), ctrl21:k(1, 1, 33, 2, 0, 1, 1)
  kBend init 0
  midipitchbend kBend, 10, 50
  printf "R %f\n", timeinstk(), kBend
  aPressure, aWheel, aOther, aKey, aVelocity, aBend, aProgram init 0
  midichannelaftertouch aPressure
  midicontrolchange 1, aWheel
  mididefault a(3), aOther
  midinoteonkey aKey, aVelocity
  midipitchbend aBend
  midiprogramchange aProgram
  printf "R %f %f %f %f %f %f %f\n", timeinstk(), aPressure[0], aWheel[0], aOther[0], aKey[0], aVelocity[0], aBend[0], aProgram[0]
endin
</CsInstruments>
<CsScore>
f 0 0.06
</CsScore>
</CsoundSynthesizer>
