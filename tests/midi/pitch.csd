<CsoundSynthesizer>
<CsOptions>
-F keys.mid --midi-key-cps=4 --midi-velocity-amp=5
</CsOptions>
<CsInstruments>
; Pitch and bend, per channel, with a range that MIDI sets.
; midi 0 90 3d 64
; midi 20 e0 00 60
; midi 20 91 31 10
; midi 30 e1 10 20
; midi 50 90 49 14
; midi 60 b0 65 00
; midi 60 b0 64 00
; midi 60 b0 06 0c
; midi 70 80 3d 00
; midi 80 90 32 40
; midi 90 b0 79 00
; midi 100 80 49 00
; midi 100 91 31 00
; midi 110 80 32 00
sr = 8000
ksmps = 80
nchnls = 1
0dbfs = 1

giscale ftgen 2, 0, 16, -2, 3, 1.5, 200, 60, 1, 1.1, 1.3

instr 1
  prints "R %d %d %f %f %f %f\n", midichn(), notnum(), cpsmidi(), octmidi(), pchmidi(), cpstmid(giscale)
  prints "R %f %f %f %f %f %f\n", cpsmidib:i(), cpsmidib:i(5), octmidib:i(), pchmidib:i(5), pchbend:i(), pchbend:i(10, 20)
  prints "R %f %f\n", p4, p5
  prints "R %f %f %f\n", veloc(), veloc(1, 2), ampmidi(3)
  printf "R %d %f %f %f %f\n", timeinstk(), notnum(), cpsmidib:k(), cpsmidib:k(5), octmidib:k(5), pchbend:k(0, 20)
  out oscili(0.2, cpsmidib:k())
endin
</CsInstruments>
<CsScore>
f 0 0.13
</CsScore>
</CsoundSynthesizer>
