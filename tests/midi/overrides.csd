<CsoundSynthesizer>
<CsOptions>
-F keys.mid --midi-key-oct=8
</CsOptions>
<CsInstruments>
; One instrument for both a score and a keyboard.
; midi 20 c0 00
; midi 20 90 3d 64
; midi 30 e0 00 60
; midi 30 b0 01 21
; midi 30 d0 28
; midi 50 80 3d 00
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  pset 0, 0, 5, 44, 55, 66, 77, 88, 99
  prints "R %g %g %g %g\n", p3, p4, p8, p9
  ihz, ivelocity init 1, 2
  koctave, kvelocity, kbend, kwheel, kprogram, kpressure init 3, 4, 5, 6, 7, 8
  midinoteoncps ihz, ivelocity
  midinoteonoct koctave, kvelocity
  midinoteonkey p4, p5
  midinoteonpch p6, p7
  mididefault 0.01, p3
  midipitchbend kbend
  midicontrolchange 1, kwheel, 1, 3
  midiprogramchange kprogram
  midichannelaftertouch kpressure, 1, 3
  prints "R %f %g %f %g %g %f %g\n", ihz, ivelocity, i(koctave), p4, p5, p6, p3
  printf "R %d %f %f %f %g %f %f\n", timeinstk(), timek:k(), koctave, kbend, kwheel, kprogram, kpressure, pchmidib:k()
endin
</CsInstruments>
<CsScore>
i 1 0 0.01 4
f 0 0.07
</CsScore>
</CsoundSynthesizer>
