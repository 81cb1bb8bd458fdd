; A note that carries on from the last, in a local ksmps, and a cloud whose oldest grain ends as it starts.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 4
0dbfs = 1

instr 1
  setksmps 8
  outch 1, fof(0.5, p4, 650, 0, 40, 0.003, 0.02, 0.007, 20, 1, 2, 1, 0, 0, p5)
  outch 2, grain2(p4, 40, 0.02, 5, 1, 4, 0, 7, p5)
  outch 3, grain3(p4, 0.5, 10, 0.5, 0.02, 200, 20, 1, 4, -0.5, 0, 7, 2 + p5)
  aPlace line 0, 1, 1
  aAgain mincer aPlace, 0.5, 1, 3, 0, 256
  outch 4, aAgain
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 1024 19 0.5 0.5 270 0.5
f 3 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0
f 4 0 1024 20 2
i 1 0 0.1 110 0
i 1 0.1 0.1 165 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: all
