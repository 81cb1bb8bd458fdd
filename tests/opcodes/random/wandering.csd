; Held, joined and splined random values, in every mode.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 27
0dbfs = 1

instr 1
  aRate line 100, p3, 900
  outch 1, upsamp(randomi:k(1, 3, 130))
  outch 2, randomi:a(1, 3, 130)
  outch 3, upsamp(randomi:k(1, 3, 130, 1))
  outch 4, randomi:a(1, 3, 130, 1)
  outch 5, upsamp(randomi:k(1, 3, 130, 2, 2.5))
  outch 6, randomi:a(1, 3, 130, 2, 2.5)
  outch 7, upsamp(randomi:k(1, 3, 130, 3))
  outch 8, randomi:a(1, 3, 130, 3)
  outch 9, upsamp(randomh:k(1, 3, 130))
  outch 10, randomh:a(1, 3, 130)
  outch 11, upsamp(randomh:k(1, 3, 130, 2, 2.5))
  outch 12, randomh:a(1, 3, 130, 2, 2.5)
  outch 13, upsamp(randomh:k(1, 3, 130, 3))
  outch 14, randomh:a(1, 3, 130, 3)
  outch 15, upsamp(jspline:k(2, 50, 200))
  outch 16, jspline:a(2, 50, 200)
  outch 17, upsamp(rspline:k(1, 3, 50, 200))
  outch 18, rspline:a(1, 3, 50, 200)
  outch 19, randomi:a(1, 3, aRate)
  outch 20, randomh:a(1, 3, aRate)
  outch 21, jspline:a(aRate / 500, 50, 200)
  outch 22, rspline:a(-aRate / 500, aRate / 900, 50, 200)
  outch 23, upsamp(trandom:k(metro(70), 1, 3))
  outch 24, upsamp(jitter:k(2, 50, 200))
  outch 25, upsamp(jitter2:k(2, 0.5, 30, 0.3, 70, 0.2, 210))
  outch 26, upsamp(jitter2:k(2, 0.5, 30, 0.3, 70, 0.2, 210, 1))
  outch 27, upsamp(jitter2:k(2, 0, 0, 0, 0, 0, 0))
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
i 1 0.35 0.15
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27
