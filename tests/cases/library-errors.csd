; Each bad argument ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
giShort ftgen 1, 0, 4, -2, 1, 2, 3, 4

instr 1
  iValue strtod "1.5x"
endin
instr 2
  iKey ntom "C4"
endin
instr 3
  iValues[] genarray 5, 1
endin
instr 4
  iValues[] genarray 1, 5
  iSlice[] slicearray iValues, 2, 7
endin
instr 5
  iValues[] genarray 1, 5
  iMapped[] maparray iValues, "oscil"
endin
instr 6
  aLeft, aRight locsend
endin
instr 7
  kValue init 0
  trigseq 1, 0, 20, 9, 1, kValue
endin
instr 8
  kLevel transeg 0, 1, 0, 1, 1
endin
instr 9
  dispfft a(0), 0.1, 100
endin
instr 10
  prints "R still playing\n"
endin
</CsInstruments>
<CsScore>
{ 10 N
i [$N + 1] 0 0.02
}
</CsScore>
</CsoundSynthesizer>
; error "1.5x" is not a number
; error "C4" is not a note name
; error steps of 1 do not lead from 5 to 1
; error position 7 is past the end of an array of 5
; error "oscil" is not a built-in function of one number
; error a `locsig` must come before it
; error table 1 has no position 9
; error each time needs a bend and a value after it
; error the size must be a power of two from 16 to 16384
; expect R still playing
