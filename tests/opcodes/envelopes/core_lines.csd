; Lines and segments at both rates, with lengths that are not whole periods.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 19
0dbfs = 1

instr 1
  outch 1, line:a(1, 0.1, 0.3)
  outch 2, upsamp(line:k(1, 0.1, 0.3))
  outch 3, expon:a(1, 0.1, 0.3)
  outch 4, upsamp(expon:k(1, 0.1, 0.3))
  outch 5, linseg:a(0, 0.0503, 1, 0.0001, 0.2, 0, 0.7, 0.1, 0.5)
  outch 6, upsamp(linseg:k(0, 0.0503, 1, 0.0001, 0.2, 0, 0.7, 0.1, 0.5))
  outch 7, linseg:a(0, 0.0001, 1, 0.1, 0.5)
  outch 8, upsamp(linseg:k(0, 0.0001, 1, 0.1, 0.5))
  outch 9, expseg:a(0.01, 0.0503, 1, 0.1, 0.5)
  outch 10, upsamp(expseg:k(0.01, 0.0503, 1, 0.1, 0.5))
  outch 11, expseg:a(0.01, 0.0001, 1, 0.1, 0.5)
  outch 12, upsamp(expseg:k(0.01, 0.0001, 1, 0.1, 0.5))
  outch 13, linen:a(0.5, 0.0503, 0.2, 0.1104)
  outch 14, upsamp(linen:k(0.5, 0.0503, 0.2, 0.1104))
  outch 15, linen:a(0.5, 0.15, 0.2, 0.15)
  outch 16, upsamp(linen:k(0.5, 0.15, 0.2, 0.15))
  outch 17, linen:a(0.5, 0, 0.1, 0)
  outch 18, upsamp(linen:k(0.5, 0, 0.1, 0))
  outch 19, linen(oscili:a(1, 300), 0.05, 0.2, 0.1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
