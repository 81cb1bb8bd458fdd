; Each bad argument ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 10000
ksmps = 10
giShort ftgen 1, 0, 4, -2, 3, 2, 3, 4
giLong ftgen 2, 0, 16, 10, 1

instr 1
  aBank adsynt 1, 100, giLong, giShort, giLong, 5
endin
instr 2
  kCurve trigexpseg 1, 0, 1, 1
endin
instr 3
  scanhammer giLong, giShort, 0, 1
endin
instr 4
  scanhammer giShort, giLong, -2, 1
endin
instr 5
  aNote prepiano 9000, 2, 0, 1, 3, 0.002, 2, 2, 1, 1000, 0, 0.2, 40, 0, 0
endin
instr 6
  aNote prepiano 200, 2, 0, 1, 3, 0.002, 2, 2, 1, 1000, 0, 0.2, 40, 0, 0, giShort
endin
instr 7
  aBank oscbnk 100, 0, 0, 0, 1e6, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, giLong
endin
instr 8
  prints "R goes on\n"
endin
</CsInstruments>
<CsScore>
{ 8 N
i [$N + 1] 0 0.01
}
</CsScore>
</CsoundSynthesizer>
; error 5 partials need tables of at least as many points
; error the values must have one sign, and not be 0
; error the source must not be longer than the target
; error the start must not be negative
; error a string has 0 segments, not 2 to 10000
; error table 1 is too short for 3 objects
; error a bank has at most 65536 oscillators
; expect R goes on
