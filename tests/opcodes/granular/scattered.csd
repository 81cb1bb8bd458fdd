; Grains with random levels, pitches and places.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 2
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  outch 1, grain(0.2, 440, 200, 0.1, 50, 0.03, 1, 4, 0.05)
  outch 2, grain(aRise, 3 + aRise, 100 + 300 * aRise, kRise, 1, 0.05 * kRise + 0.001, 3, 4, 0.03, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 1024 19 0.5 0.5 270 0.5
f 3 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0
f 4 0 1024 20 2
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2
