; The sequences of both generators.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1

instr 1
  aHz line 100, p3, 3000
  outch 1, rand:a(0.5)
  outch 2, upsamp(rand:k(0.5))
  outch 3, rand:a(0.5, 0.123, 1, 0.2)
  outch 4, upsamp(rand:k(0.5, 0.123, 1, 0.2))
  outch 5, randh:a(0.5, 90)
  outch 6, upsamp(randh:k(0.5, 90))
  outch 7, randh:a(0.5, 90, 0.3, 1, 0.1)
  outch 8, upsamp(randh:k(0.5, 90, 0.3, 1, 0.1))
  outch 9, randi:a(0.5, 90, 0.77)
  outch 10, upsamp(randi:k(0.5, 90, 0.77))
  outch 11, randi:a(0.5, 90, 0.3, 1, 0.1)
  outch 12, upsamp(randi:k(0.5, 90, 0.3, 1, 0.1))
  outch 13, random:a(-1, 2)
  outch 14, upsamp(random:k(-1, 2))
  outch 15, randi:a(aHz / 3000, aHz)
  prints "R %.9f\n", random(3, 5)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 15
