; Grains whose controls are signals, and that carry on from the last note.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 5
0dbfs = 1

giSine ftgen 1, 0, 4096, 10, 1
giRise ftgen 2, 0, 1024, 19, 0.5, 0.5, 270, 0.5
giSound ftgen 3, 0, 8192, 9, 200, 1, 0, 331, 0.5, 0
giWindow ftgen 4, 0, 1024, 20, 2

instr 1
  aAmp line 0.1, p3, 0.5
  aHz line 80, p3, 160
  aPlace line 0, p3, 0.5
  outch 1, fof2(aAmp, aHz, aHz * 6, 0, 40, 0.003, 0.02, 0.007, 20, 1, 2, 1, 0.1, 0.3, p4)
  outch 2, fog(0.5, 100, 1.2, aPlace, 0, 0, 0.003, 0.02, 0.007, 20, 3, 2, 1, 0, 0, p4)
  outch 3, granule(0.5, 4, 0.5, 1, 0, 3, 2, 0, 0.005, 0.4, 0.01, 30, 0.02, 30, 30, 30, 0.39, 1.5, 0.8)
  aLeft, aRight, aPlainLeft, aPlainRight sndwarpst aAmp, 1 + aAmp, aHz / 100, 3, 0, 200, 0, 3, 4, 0
  outch 4, aLeft + 2 * aRight
  outch 5, aPlainLeft + 2 * aPlainRight
endin
</CsInstruments>
<CsScore>
; The last note may keep the state of the one before.
i 1 0 0.1 0
i 1 0.12 0.06 0
i 1 0.2 0.1 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 4 5
