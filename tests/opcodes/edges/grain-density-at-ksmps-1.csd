; An audio-rate density is read a sample ahead, so at a ksmps of 1 there is one grain.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 1
nchnls = 1
0dbfs = 1
instr 1
  iSine ftgen 1, 0, 1024, 10, 1
  iWindow ftgen 2, 0, 1025, 20, 2
  aO grain 0.2, 440, line:a(50, 0.5, 100), 0, 0, 0.02, 1, 2, 0.1
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
