; A wave whose length is no power of two is read by points, and so is its window.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 2
0dbfs = 1
giWave ftgen 1, 0, -1000, 21, 1
giWindow ftgen 2, 0, 1025, 20, 2, 1
instr 1
  out grain(0.2, sr / 1000, 30, 0, 0, 0.1, 1, 2, 1, 1), grain(0.2, 61.7, 200, 0.1, 30, 0.03, 1, 2, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
