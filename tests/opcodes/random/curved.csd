; The second note goes on with one of the sequences.
; differs with exact starts: 2
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 5
0dbfs = 1

seed 77

instr 1
  kHz line 100, p3, 900
  aHz line 100, p3, 900
  outch 1, randc:a(0.5, kHz)
  outch 2, randc:a(aHz / 900, aHz, 0.3, 1, 0.2)
  outch 3, randc:a(0.5, 300, p4)
  outch 4, a(randc:k(0.5, kHz / 10))
  outch 5, a(randc:k(0.5, 70, 0.7, 1, 0.2))
  prints "R %d\n", getseed:i()
  aShake = cabasa(0.5, 0)
  printks "R %d\n", 0.04, getseed:k()
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 0.993
i 1 0.11 0.1 -1
</CsScore>
</CsoundSynthesizer>
