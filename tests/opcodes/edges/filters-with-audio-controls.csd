; `lowres` reads two audio controls once a period, and the K35 filters limit an audio-rate Q.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 3
0dbfs = 1
instr 1
  aNoise rand 0.5
  out lowres(aNoise, line:a(50, 0.5, 200), line:a(2, 0.5, 5)), K35_lpf(aNoise, 1000, line:a(0.1, 0.5, 10.2)), K35_hpf(aNoise, 1000, line:a(0.1, 0.5, 2))
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1
