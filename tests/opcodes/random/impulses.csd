; Impulses at random times.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 10
0dbfs = 1

instr 1
  kRate line 50, p3, 300
  outch 1, upsamp(dust:k(2, 300))
  outch 2, dust:a(2, 300)
  outch 3, upsamp(dust2:k(2, 300))
  outch 4, dust2:a(2, 300)
  outch 5, upsamp(gausstrig:k(2, 90, 0.7))
  outch 6, gausstrig:a(2, 90, 0.7)
  outch 7, upsamp(gausstrig:k(2, kRate, 0.3, 1))
  outch 8, gausstrig:a(2, kRate, 0.3, 1)
  outch 9, upsamp(gausstrig:k(2, 90, 2, 0, 1))
  outch 10, gausstrig:a(2, 90, 2, 0, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.15 0.1
</CsScore>
</CsoundSynthesizer>
; follows the orchestra's control rate: 1 3 5 7 9
