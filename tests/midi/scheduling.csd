; What a MIDI note schedules for at once starts a period later. At a ksmps of 1 a message takes the nearest sample.
; midi 52 90 30 64
; midi 200 80 30 00
<CsoundSynthesizer>
<CsOptions>
-F keys.mid
</CsOptions>
<CsInstruments>
sr = 1030
ksmps = 1
nchnls = 1
0dbfs = 1
massign 0, 2
instr 1
  prints "R starts %g %d\n", p4, timek:i()
  out a(p4 / 100)
endin
instr 2
  prints "R key %d\n", timek:i()
  event_i "i", 1, 0, 0.1, 1
  schedule 3, 0, 0.1, 2
  schedule 3, 0.02, 0.1, 4
  scoreline_i "i 3 0 0.1 8"
  turnon 4
endin
instr 3
  prints "R starts %g %d\n", p4, timek:i()
  out a(p4 / 100)
endin
instr 4
  prints "R turned on %d\n", timek:i()
endin
</CsInstruments>
<CsScore>
f 0 0.5
</CsScore>
</CsoundSynthesizer>
