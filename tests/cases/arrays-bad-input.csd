; Each bad argument ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
giThree[] fillarray 1, 2, 4

instr 1
  iGrid[][] init 2, 3
  iRow[] getrow iGrid, 2
endin
instr 2
  iColumn[] getcol giThree, 0
endin
instr 3
  reshapearray giThree, 2, 2
endin
instr 4
  iBoth[] interleave giThree, fillarray(1, 2)
endin
instr 5
  aOut shiftout giThree
endin
instr 6
  iY bpf 1, 0, 1, 2
endin
instr 7
  kY linlin 1, 2, 3, 4, 4
endin
instr 8
  Stext strstrip " a", "x"
endin
instr 9
  Stext getcfg 8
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
; error there is no row 2 among 2
; error the array must have two dimensions
; error the array has 3 elements, and the new shape 4
; error the two arrays must be of one length
; error the array is shorter than a period
; error each point needs an x and a y
; error the two ends of the input's range must differ
; error the side is "l" or "r", not "x"
; error the settings are numbered from 1 to 7
; expect R still playing
