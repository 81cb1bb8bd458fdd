; Looped envelopes and glides.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 11
0dbfs = 1

instr 1
  kTick metro 13
  kRamp line 1, p3, 3
  kSteps randh 1, 31
  outch 1, upsamp(loopseg:k(17, 0, 0, 0, 1, 1, 2, 0.5, 1))
  outch 2, upsamp(loopseg:k(17, kTick, 0.3, 0, 1, kRamp, 2, 0.5))
  outch 3, upsamp(loopseg:k(-17, 0, 0, 0, 1, 1, 0, 0.5, kRamp, 3))
  outch 4, upsamp(lpshold:k(17, 0, 0, 1, 1, 2, 2, 3, 1))
  outch 5, upsamp(lpshold:k(17, kTick, 0.3, 1, 1, 2, 2, 3))
  outch 6, upsamp(lineto:k(kSteps, 0.0103))
  outch 7, upsamp(lineto:k(kSteps, 0.05))
  outch 8, upsamp(lineto:k(kSteps, 0))
  outch 9, upsamp(lineto:k(kRamp, 0.02))
  outch 10, upsamp(tlineto:k(kRamp, 0.0103, kTick))
  outch 11, upsamp(tlineto:k(kRamp, 0.1, kTick))
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
i 1 0.3 0.1
</CsScore>
</CsoundSynthesizer>
