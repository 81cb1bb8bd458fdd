; Each bad argument ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
giEight ftgen 1, 0, 8, -2, 1
giFour ftgen 2, 0, 4, -2, 1

instr 1
  kValue readk "missing.txt", 8, 0
endin
instr 2
  kValue readk "notes.inc", 2, 0
endin
instr 3
  fouti 3, 0, 0, 1
endin
instr 4
again:
  Sline readks "notes.inc", 0
  kgoto again
endin
instr 5
  foutk 0, 0, 1
endin
instr 6
  kValue count 5
endin
instr 7
  iValue pop
endin
instr 8
  push 1, 2
  iValue pop
endin
instr 9
again:
  push 1
  igoto again
endin
instr 10
  iValue tb4 0
endin
instr 11
  aOut tablera 1, 1, -3
endin
instr 12
  kValue tabmorph 0, 0, 0, 0, 1, 2
endin
instr 13
  ftset 1, 0, 0, 0, 0
endin
instr 14
  tableimix 1, 0, 1e12, 1, 0, 1, 2, 0, 1
endin
instr 15
  iValues[] tab2array 1, 5, 3
endin
instr 16
  ficlose "closed"
  tableigpw 9
  prints "R still playing\n"
endin
</CsInstruments>
<CsScore>
{ 16 N
i [$N + 1] [$N / 50] 0.02
}
</CsScore>
</CsoundSynthesizer>
; error cannot find the file "missing.txt"
; error the format is 1, or from 4 to 8, and not 2
; error 3 is not the handle of a file that is open for writing
; error the file has no more lines
; error a handle from `fiopen` is not for samples
; error there is no counter 5
; error the stack is empty
; error the outputs are not of the types that were pushed last
; error the stack of 32768 bytes is full
; error `tb4_init` must choose a table first
; error position -2 is before the table's start
; error table 2 differs in length from the first
; error the step must be 1 or more
; error it mixes at most the limit
; error the table has no points from 5 to 3
; warning the file "closed" is not open
; warning table 9 does not exist
; expect R still playing
