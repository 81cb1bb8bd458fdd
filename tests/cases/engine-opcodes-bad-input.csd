<CsoundSynthesizer>
<CsInstruments>
; Each bad argument ends its own note, and says why.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

zakinit 1, 1

instr 1
  zkw 1, 2
endin

instr 2
  zacl 1, 0
endin

instr 3
  kvalue ctrl7 17, 1, 0, 1
endin

instr 4
  kvalue midictrl 1e300
endin

instr 5
  turnoff2 1, 3, 0
endin

instr 6
  turnoff2 99, 0, 0
endin

instr 7
  klocal chnexport "local", 1
endin

instr 8
  scoreline_i "i 9 0 0 \"open\ni 9 0 [1]\né\ni 9 0 0 4"
endin

instr 9
  prints "R %g\n", p4
endin

instr 10
  ihz cpstmid ftgen(0, 0, 8, -2, 1e300, 2, 440, 69)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0 0.01
i 3 0 0.01
i 4 0 0.01
i 5 0 0.01
i 6 0 0.01
i 7 0 0.01
i 8 0 0.01
i 10 0 0.01
</CsScore>
</CsoundSynthesizer>
; expect R 4
; error slot 2 is outside the zak space
; error the first slot comes after the last
; error a MIDI channel is from 1 to 16, not 17
; error a controller is from 0 to 127
; error the mode is 0, 1 or 2
; error there is no instrument 99
; error only a global variable
; warning no closing quote
; warning `[1]` cannot be a p-field
; error the table does not hold
