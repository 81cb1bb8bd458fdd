; Shapes that change, syncs that crowd each other, and pitches that pass 0 and turn the wave into a sine.
; differs with exact starts: 1 2 4 5 6 7 8
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 8
0dbfs = 1

instr 1
  aHz line 53, p3, 4000
  aSwung = 400 + oscili:a(600, 170)
  aClip = oscili(1.2, 13)
  aSkew = oscili(1.2, 31)
  aSync mpulse 1, 0.0031
  aBusy mpulse 1, 0.00031
  aWave squinewave aHz, aClip, aSkew
  outch 1, aWave
  aWave, aEnded squinewave aHz, aClip, aSkew, aSync, 9.7, 0.7
  outch 2, aWave
  outch 3, aEnded
  aWave squinewave aSwung, aClip, aSkew, aBusy, 12, 2.3
  outch 4, aWave
  aWave, aEnded squinewave aSwung, aSkew, aClip
  outch 5, aWave
  aWave, aEnded squinewave aHz, aClip, aSkew, k(1), 2, p4
  outch 6, aWave
  aWave squinewave aHz / 10, aClip, aSkew, 0, 440, p4
  outch 7, aWave
  aWave squinewave aHz / 10, aClip, aSkew, 0, 450, p4
  outch 8, aWave
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 1.8
i 1 0.11 0.1 -1
</CsScore>
</CsoundSynthesizer>
