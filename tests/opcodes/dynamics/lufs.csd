; lufs, on a level that passes through both gates.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 40
nchnls = 6
0dbfs = 1

instr 1
  aIn = rand:a(1) * expseg:a(0.5, 0.5, 0.5, 0.1, 0.01, 0.8, 0.2, 0.1, 0.00001, 0.5, 0.00001, 0.1, 0.3, 2, 0.1)
  kReset init 0
  k1, k2, k3 lufs kReset, aIn
  outch 1, upsamp(k1), 2, upsamp(k2), 3, upsamp(k3)
  k4, k5, k6 lufs kReset, aIn, delay(aIn * 0.5, 0.01)
  outch 4, upsamp(k4), 5, upsamp(k5), 6, upsamp(k6)
  kReset = trigger(timeinsts(), 2.55, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 3.2
</CsScore>
</CsoundSynthesizer>
