; Tuned loops at each rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aIn rand 0.2
  outch 1, wguide1(aIn, 220 + 100 * kRise, 3000 - 1000 * kRise, 0.8)
  outch 2, wguide1(aIn, 220 + 100 * aRise, 3000, -0.9)
  outch 3, wguide2(aIn, 220 + 100 * kRise, 370, 3000, 1000 + 1000 * kRise, 0.25, 0.2)
  outch 4, wguide2(aIn, 220 + 100 * aRise, 370 - 50 * aRise, 3000, 2000, 0.2, 0.25)
  outch 5, streson(aIn, 220 + 100 * kRise, 0.9)
  outch 6, streson(aIn, 10, -0.9)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 2 4
