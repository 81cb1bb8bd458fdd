; A high knee below the low one counts as the low one.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  aDb line 20, p3, 90
  aO compress a(1), ampdb(aDb) / 32768, 0, 60, 48, 3, 0, 0, 0
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
