; It passes its input while it is off.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  aO, kRecording sndloop oscili(0.5, 440), 1, 0, 0, 0
  out aO
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
