; These read a control-rate argument at init, when it may have another value.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 2
0dbfs = 1
instr 1
  iStrike ftgen 2, 0, 256, 7, 0, 10, 1, 246, 0
  kShare init 0.2
  kShare = 0.6
  out tambourine(kShare, 0.01), mandol(0.3, 220, kShare, 0.99, 0.9, 1, 2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
