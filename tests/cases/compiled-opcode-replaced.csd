; New notes of an old instrument follow an opcode that is replaced, also through another. A read score has no tempo.
; The values are Csound's, which cannot be compared here: it writes its warning into the sound on its standard output.
; expect R 0.00 10
; expect R 0.10 10
; expect R 0.15 20
; expect R 0.20 10
; expect R 0.25 20
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10

opcode Inner, k, 0
  kOne = 1
  xout kOne
endop

opcode Outer, k, 0
  xout Inner() * 10
endop

instr 1
  kCount init 0
  kTick = kCount % 10 == 0 ? 1 : 0
  kCount += 1
  kValue Outer
  printf "R %.2f %g\n", kTick, times:k() - 0.01, kValue
endin

instr 2
  iRes compilestr "opcode Inner, k, 0 \n kTwo = 2 \n xout kTwo \n endop"
  iRes readscore "t 0 120 \n i 1 0.1 0.15"
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
i 2 0.05 0.01
f 0 0.3
</CsScore>
</CsoundSynthesizer>
