; Blends of tables, with indices, weights and places that go round. Also a table that is chosen while it is read, and the old names of `tablew`.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 8
0dbfs = 1
gi1 ftgen 1, 0, 16, 10, 1
gi2 ftgen 2, 0, 16, 10, 0, 1, 1
gi3 ftgen 3, 0, 17, -7, -1, 16, 2
gi4 ftgen 4, 0, -13, -2, 0
gi5 ftgen 5, 0, -13, -2, 0
ptableiw 3, 12.6, 4, 0, 0.5, 2

instr 1
  kIndex = phasor:k(3.1) * 40
  kWeight = oscili:k(0.9, 4.3) + 0.63
  kPlace = phasor:k(2.3) * 7
  aIndex = phasor:a(13) * 2.2
  aWeight = oscili:a(0.6, 9) + 0.63
  aPlace = phasor:a(5) * 7
  aOther = 1.25
  kTable = 1 + int(kPlace) % 3
  ptablew kWeight, kIndex / 16, 4, 1, 0.1, 1
  ptablew aWeight, aIndex * 5, 5, 0, 1, 1
  out a(tabmorph(kIndex, kWeight, kPlace, 1.25, 1, 2, 3)), a(tabmorphi(kIndex, kWeight, 0.5, kPlace, 1, 2, 3)), \
    tabmorpha(aIndex, aWeight, aPlace, aOther, 1, 2, 3), tabmorphak(aIndex, abs(kWeight), kPlace, 2, 1, 2, 3), \
    a(table3kt:k(kIndex / 16, kTable, 1, 0.1, 1)), table3kt:a(aIndex * 7, kTable), \
    table:a(aIndex * 6, 4), table:a(aIndex * 6, 5)
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
</CsScore>
</CsoundSynthesizer>
