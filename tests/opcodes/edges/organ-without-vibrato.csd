; `fmb3` takes up a pitch only while its vibrato has a depth.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  iSine ftgen 1, 0, 4096, 10, 1
  kDepth = timeinsts() > 0.1 && timeinsts() < 0.3 ? 0.2 : 0
  aO fmb3 0.5, line:k(200, 0.5, 400), 0, 1, kDepth, 6, 1, 1, 1, 1, 1
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
