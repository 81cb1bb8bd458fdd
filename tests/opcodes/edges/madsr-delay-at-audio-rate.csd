; `madsr` ignores its delay at audio rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  aO madsr 0.05, 0.05, 0.5, 0.1, 0.1
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
