; The second note is released while it rises.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1

giRise ftgen 0, 0, 129, -7, 0, 90, 0.2, 38, 0.9

instr 1
  aTone oscili 1, 500
  outch 1, envlpxr:a(0.8, 0.03, 0.05, giRise, 0.1, 0.01)
  outch 2, envlpxr:a(aTone, 0.03, 0.02, giRise, -3, 0.1, 0.5)
  outch 3, envlpxr:a(0.8, 0, 0.02, giRise, 0.1, 0.01, -0.5, 1)
  outch 4, envlpxr:a(0.8, 0.03, 0, giRise, 1, 0.01)
  outch 5, a(envlpxr:k(0.8, 0.03, 0.04, giRise, 0.1, 0.01))
  outch 6, a(envlpxr:k(0.8, 0.03, 0.09, giRise, 0.1, 0.01, 0.7, 1))
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.2 0.02
f 0 0.3
</CsScore>
</CsoundSynthesizer>
