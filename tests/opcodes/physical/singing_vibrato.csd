; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1

instr 1
  outch 1, fmvoice(0.5, 110, 1, 0, 0.005, 6)
  outch 2, fmvoice(0.8, 220, 40, 90, 0.05, 5)
endin
</CsInstruments>
<CsScore>
i 1 0 0.4
</CsScore>
</CsoundSynthesizer>
