; `vincr` and `clear` act on an element of an array. Csound 6.18 accepts them, and does nothing.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
gaBuses[] init 2
instr 1
  aOne = 1
  vincr gaBuses[1], aOne
  vincr gaBuses[timeinstk() - 1], aOne * 2
  printf "R %g %g\n", timeinstk(), k(gaBuses[0]), k(gaBuses[1])
  clear gaBuses[1]
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
; expect R 2 1
; expect R 2 3
