; Filtered and pink noise.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 10
0dbfs = 1

instr 1
  aWhite rand 1
  aFirst pinker
  aSecond pinker
  outch 1, noise:a(1, 0)
  outch 2, noise:a(0.5, line:k(-0.9, p3, 0.9))
  outch 3, noise:a(oscili:a(1, 30), 0.5)
  outch 4, pinkish:a(1, 0, 0, 1)
  outch 5, pinkish:a(oscili:a(1, 30), 0, 4, 0.3)
  outch 6, pinkish:a(1, 0, 32, 77, p4)
  outch 7, pinkish:a(aWhite, 1)
  outch 8, pinkish:a(aWhite, 2, 0, 0, p4)
  outch 9, aFirst
  outch 10, aSecond
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 0
i 1 0.15 0.1 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 3 5
