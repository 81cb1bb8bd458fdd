; Filters on noise, with moving controls, in two notes at once.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 21
0dbfs = 1

instr 1
  aIn rand 0.5, p4
  kHz expon 200, p3, 6000
  aHz expon 200, p3, 6000
  kStep = (timeinsts() > 0.05 ? 1 : 0)
  outch 1, tone(aIn, kHz)
  outch 2, tone(aIn, aHz)
  outch 3, atone(aIn, kHz)
  outch 4, reson(aIn, kHz, 100)
  outch 5, reson(aIn, aHz, aHz / 4, 1)
  outch 6, reson(aIn, kHz, 100, 2)
  outch 7, butterlp(aIn, kHz)
  outch 8, butlp(aIn, aHz)
  outch 9, butterhp(aIn, kHz)
  outch 10, buthp(aIn, aHz)
  outch 11, butterbp(aIn, kHz, 200)
  outch 12, butbp(aIn, aHz, aHz / 3)
  outch 13, pareq(aIn, kHz, 2, 0.7)
  outch 14, pareq(aIn, kHz, 0.3, 1, 1)
  outch 15, pareq(aIn, kHz, 3, 0.7, 2)
  outch 16, moogladder(aIn, kHz, 0.7)
  outch 17, moogladder(aIn * 8, aHz, 0.3)
  outch 18, balance(tone(aIn, 300), aIn)
  outch 19, balance(tone(aIn, 300), aIn, 40)
  outch 20, upsamp(port(kStep, 0.02))
  outch 21, upsamp(portk(kStep, kHz / 1e5, 0.5))
endin
</CsInstruments>
<CsScore>
i 1 0 0.25 0.5
i 1 0.05 0.1 0.3
i 1 0.3 0.1 0.2
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 8 10 12
