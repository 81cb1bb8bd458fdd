; The index of `+=` on an element is computed once. Csound 6.18 refuses the statement.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
gkCalls init 0
opcode Next, k, 0
  gkCalls += 1
  xout gkCalls
endop
instr 1
  kCounts[] init 8
  kCounts[Next()] += 1
  printf "R %g: %g %g %g\n", timeinstk(), gkCalls, kCounts[1], kCounts[2], kCounts[3]
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 1: 1 0 0
; expect R 2: 1 1 0
; expect R 3: 1 1 1
