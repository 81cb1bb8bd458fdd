; Envelopes that multiply a signal, released early and late.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 22
0dbfs = 1
giRise ftgen 1, 0, 129, -7, 0, 50, 1, 78, 0.8

instr 1
  aTone oscili 1, 300
  outch 1, upsamp(linenr:k(0.5, 0.0503, 0.0407, 0.01))
  outch 2, linenr:a(0.5, 0.0503, 0.0407, 0.01)
  outch 3, upsamp(linenr:k(0.5, 0, 0.02, 0.1))
  outch 4, linenr:a(0.5, 0, 0.02, 0.1)
  outch 5, upsamp(linenr:k(0.5, 0.01, 0, 0.1))
  outch 6, linenr:a(0.5, 0.01, 0, 0.1)
  outch 7, upsamp(envlpx:k(2, 0.0203, 0.1, 0.0307, 1, 0.5, 0.01))
  outch 8, envlpx:a(2, 0.0203, 0.1, 0.0307, 1, 0.5, 0.01)
  outch 9, upsamp(envlpx:k(2, 0.0203, 0.1, 0.0307, 1, 0.5, 0.01, 0.5))
  outch 10, envlpx:a(2, 0.0203, 0.1, 0.0307, 1, 0.5, 0.01, 0.5)
  outch 11, upsamp(envlpx:k(2, 0, 0.08, 0, 1, 1.5, 0.01, -0.7))
  outch 12, envlpx:a(2, 0, 0.08, 0, 1, 1.5, 0.01, -0.7)
  outch 13, upsamp(envlpx:k(2, 0.02, 0.1, 0.03, 1, -0.1, 0.01))
  outch 14, envlpx:a(2, 0.02, 0.1, 0.03, 1, -0.1, 0.01)
  outch 15, upsamp(envlpx:k(2, 0.02, 0.1, 0.03, 1, -0.1, 0.01, 0.4))
  outch 16, envlpx:a(2, 0.02, 0.1, 0.03, 1, -0.1, 0.01, 0.4)
  outch 17, upsamp(envlpx:k(2, 0.06, 0.1, 0.06, 1, 1, 0.01))
  outch 18, envlpx:a(2, 0.06, 0.1, 0.06, 1, 1, 0.01)
  outch 19, upsamp(envlpx:k(2, 0.02, 0.052, 0.03, 1, 0.3, 0.01))
  outch 20, envlpx:a(2, 0.02, 0.052, 0.03, 1, 0.3, 0.01)
  outch 21, linenr:a(aTone, 0.01, 0.03, 0.01)
  outch 22, envlpx:a(aTone, 0.02, 0.1, 0.03, 1, 0.7, 0.01)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.2 0.04
f 0 0.3
</CsScore>
</CsoundSynthesizer>
