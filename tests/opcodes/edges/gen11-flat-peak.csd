; Near its peak GEN11 is exactly 1, unless it is a plain buzz.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 3
0dbfs = 1
instr 1
  aPlace line 0, p3, 0.02
  outch 1, table:a(aPlace, 1, 1), 2, table:a(aPlace, 2, 1), 3, table:a(aPlace + 0.49, 3, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 16384 -11 40
f 2 0 16384 -11 40 3 0.995
f 3 0 16384 -11 30 2 -1
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
