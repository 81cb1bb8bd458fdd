; The second note goes on from the first one's ringing.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 2
0dbfs = 1
instr 1
  kPairs[] fillarray 500, 20, 1700, 50, 30000, 100
  kPairs[0] = line(500, p3, 900)
  aIn = mpulse(0.1, 0.004)
  outs resonbnk(aIn, kPairs, 0, 20000, 24, 1, 0, p4), resonbnk(aIn, kPairs, 0, 20000, 5, 0, 2, p4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01 0
i 1 0.02 0.01 1
i 1 0.04 0.01 0
</CsScore>
</CsoundSynthesizer>
