; A negative spread gives 0 and draws nothing, so the next value of the sequence shows it.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 3
0dbfs = 1

instr 1
  kSpread = oscili(1, 40)
  outch 1, bexprnd:a(kSpread)
  outch 2, exprand:a(kSpread)
  outch 3, unirand:a(1)
  prints "R %.13f\n", bexprnd:i(1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
