; The highest note has modes above half the sample rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 4
0dbfs = 2

giStrike ftgen 0, 0, 256, 7, 0, 16, 1, 32, -0.6, 48, 0.2, 160, 0
giSine ftgen 0, 0, 128, 10, 1
giHammer ftgen 0, 0, 4, -2, 1, 2, 3, 4
giTarget ftgen 0, 0, 16, -7, 0, 16, 1

instr 1
  kAmp init 0.4
  kAmp += 0.002
  kHz init p4
  kHz += 1
  outch 1, gogobel(0.8, p4, 0.5, 0.3, giStrike, 0.1, 0.3, giSine)
  outch 2, gogobel(kAmp, p4, 0, 0.9, giStrike, 0, 0, giSine)
  outch 3, gogobel(0.5, kHz, 1, 0.561, giStrike, kAmp, kAmp, giSine)
  scanhammer giHammer, giTarget, p5, 0.5
  scanhammer giTarget, giTarget, 0, 1.5
  outch 4, table:a(phasor:a(100) * 16, giTarget)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1 440 3.7
i 1 0.11 0.1 5000 14
</CsScore>
</CsoundSynthesizer>
