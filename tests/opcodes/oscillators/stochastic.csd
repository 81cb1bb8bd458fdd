; Every distribution, with steps large enough to meet the mirrors.
; differs with exact starts: 15 16
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 19
0dbfs = 1

instr 1
  kShape line 0, p3, 1.2
  kUsed line 0, p3, 11
  outch 1, gendy:a(0.5, 0, 3, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 2, gendy:a(0.5, 1, 4, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 3, gendy:a(0.5, 2, 5, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 4, gendy:a(0.5, 3, 6, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 5, gendy:a(0.5, 4, 0, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 6, gendy:a(0.5, 5, 1, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 7, gendy:a(0.5, 6, 2, kShape, 0.4, 200, 700, 0.9, 0.8)
  outch 8, gendy:a(kShape, 0, 0, 1, 1, 100, 300, 3.5, 3.5, 9, kUsed)
  outch 9, a(gendy:k(0.5, 1, 2, 0.5, 0.5, 1000, 3000, 0.5, 0.5))
  outch 10, a(gendy:k(0.5, 1, 2, 0.5, 0.5, 1000, 3000, 0.5, 0.5, 5, 3))
  outch 11, gendyx:a(0.5, 1, 4, 0.5, 0.5, 100, 300, 0.5, 0.5, 3, kShape - 0.2)
  outch 12, gendyx:a(0.5, 1, 4, 0.5, 0.5, 100, 300, 0.5, 0.5, 0.3, 2.5, 7, kUsed)
  outch 13, a(gendyx:k(0.5, 1, 2, 0.5, 0.5, 1000, 3000, 0.5, 0.5, 2, 0.5))
  outch 14, a(gendyx:k(0.5, 1, 2, 0.5, 0.5, 1000, 3000, 0.5, 0.5, 2, 0.5, 5, 3))
  outch 15, gendyc:a(0.5, 1, 4, 0.5, 0.5, 100, 300, 0.5, 0.5)
  outch 16, gendyc:a(kShape, 1, 4, 0.5, 0.5, 20, 9000, 0.5, 0.5, 7, kUsed)
  outch 17, a(gendyc:k(0.5, 1, 2, 0.5, 0.5, 1000, 3000, 0.5, 0.5))
  outch 18, a(gendyc:k(0.5, 1, 2, 0.5, 0.5, 1000, 3000, 0.5, 0.5, 5, 3))
  ; Without a rate in the call, these are control signals.
  aPlain = gendy(0.5, 1, 1, 1, 1, 2000, 4000, 0.5, 0.5) + gendyc(0.5, 1, 1, 1, 1, 2000, 4000, 0.5, 0.5)
  aBent = gendyx(0.5, 1, 1, 1, 1, 2000, 4000, 0.5, 0.5, 2, 2)
  outch 19, aPlain + aBent
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.11 0.1
</CsScore>
</CsoundSynthesizer>
