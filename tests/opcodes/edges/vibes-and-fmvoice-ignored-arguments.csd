; `vibes` is never damped, and the vibrato of `fmvoice` stands still.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 2
0dbfs = 1
instr 1
  outs vibes(0.5, 440, 0.5, 0.3, 1, 6, 0.05, 1, 0.2), fmvoice(0.5, 220, 5, 50, 0.3, 6, 1, 1, 1, 1, 2)
endin
</CsInstruments>
<CsScore>
f 1 0 256 10 1
f 2 0 256 11 1
i 1 0 0.3
</CsScore>
</CsoundSynthesizer>
