; A shell frequency that the last note in the frame had gives way to the usual one.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  out tambourine(0.3, 0.01, 0, 0, 0, p4, p5, p6)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 1000 3000 4000
i 1 0.2 0.1 1000 3100 4000
i 1 0.4 0.1 0 3100 4100
i 1 0.6 0.1 1000 3000 4100
</CsScore>
</CsoundSynthesizer>
