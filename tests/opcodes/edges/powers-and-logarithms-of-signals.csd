; These run in vectors.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 6
0dbfs = 1
instr 1
  aRise line 0.01, p3, 7
  aWave oscili 3, 50
  outch 1, aRise ^ 1.7, 2, aRise ^ -2, 3, pow(aRise, line:k(-3, p3, 3)), 4, aWave ^ 3
  outch 5, log(aRise) + log2(aRise), 6, tan(aWave / 2) + ampdb(aWave)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
