; The score goes back to its start, ahead to a time, and back to a time.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

giRewinds init 0
giMoves init 0
schedule 1, 0.25, 0.01, 0.55

instr 1
  prints "R %g at %.3f %g\n", p4, times:i(), p2
  out a(p4)
endin

instr 2
  giRewinds += 1
  if giRewinds == 1 then
    rewindscore
  endif
endin

instr 3
  giMoves += 1
  if giMoves <= 2 then
    setscorepos p4
  endif
endin
</CsInstruments>
<CsScore>
i 1 0.05 0.05 0.1
i 1 0.1 0.07 0.2
i 2 0.15 0.01
i 3 0.2 0.02 0.45
i 1 0.3 0.1 0.3
i 1 0.5 0.05 0.4
i 3 0.6 0.02 0.25
i 1 0.7 0.1 0.5
</CsScore>
</CsoundSynthesizer>
