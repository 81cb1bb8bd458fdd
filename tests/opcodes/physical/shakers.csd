; They draw on one random sequence, so each must take as many values from it as Csound does.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 7
0dbfs = 1

instr 1
  kAmp init 0.6
  kTimes init 2
  kAmp line 0.6, p3, 0.9
  kHz line 2000, p3, 3000
  kDamp line 0.98, p3, 0.999
  outch 1, shaker(0.5, 440, 8, 0.999, 1)
  outch 2, shaker(kAmp, kHz, 20, kDamp, 100, 0.15)
  outch 3, shaker(0.5, 900, kHz / 100, 0.99, 2)
  outch 4, shaker(0.5, 900, 4, 0.99, kTimes)
  outch 5, tambourine(0.8, 0.01)
  outch 6, tambourine(0.5, 0.1, 10, 0.5, 0.4, 1000, 3000, 7000)
  outch 7, tambourine(kAmp, 0, 60, 0.7)
endin
</CsInstruments>
<CsScore>
i 1 0 0.4
</CsScore>
</CsoundSynthesizer>
