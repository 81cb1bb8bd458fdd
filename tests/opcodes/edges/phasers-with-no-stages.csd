; They are silent until they are reinitialised with some.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  kCount = timeinsts() < 0.1 ? 0 : 4
  if changed(kCount) == 1 then
    reinit stages
  endif
  stages:
  aFirst phaser1 oscili(0.2, 440), 500, kCount, 0.5
  aSecond phaser2 oscili(0.2, 440), 500, 1, kCount, 1, 1, 0.5
  rireturn
  aO = aFirst + aSecond
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
