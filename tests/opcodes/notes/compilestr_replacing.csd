; Notes keep the code that they began with. New notes follow a replaced instrument, and perform
; in the order of their numbers, however late these have come.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 3
0dbfs = 1

gkOrder init 0

opcode Pitch, i, 0
  xout 50
endop

opcode Voice, a, k
  kLevel xin
  xout oscili(kLevel, Pitch())
endop

instr 2
  outch 1, Voice(0.1)
endin

instr 3
  outch 1, oscili(0.1, 35)
endin

instr 4
  prints "R old %g\n", tival()
  outch 2, moogladder(oscili(0.1, p4), 200, 0.2)
endin

instr 7
  gkOrder = gkOrder * 10 + 7
endin

instr 9
  outch 3, a(gkOrder / 1000)
  gkOrder = 0
endin

instr 21
  iRes compilestr {{
instr 4
  prints "R new %g %g\\n", tival(), active:i(4)
  outch 2, moogladder(oscili(0.2, p4), 100, 0.5)
endin
instr 3
  outch 1, Voice(0.3)
endin
instr 5
  gkOrder = gkOrder * 10 + 5
endin
}}
endin

instr 22
  turnoff2 4, 0, 0
endin

instr 23
  aOne, aTwo, aThree subinstr 3
  outch 3, aOne
endin
</CsInstruments>
<CsScore>
i 2 0 0.2
i 23 0 0.05
i 2 0.25 0.1
i 4 0.3 -1 40
i 4.1 0.3 0.15 50
i 4.2 0.3 0.3 60
i 21 0.35 0.01
i 4 0.4 0.3 70
i 4.3 0.4 0.3 90
i 3 0.4 0.1
i 7 0.4 0.1
i 5 0.42 0.1
i 9 0.4 0.15
i 22 0.55 0.01
i 4 0.6 0.1 30
i 4 0.6 0.1 45
i 23 0.75 0.05
</CsScore>
</CsoundSynthesizer>
