; The mandolin and the swept voice.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 9
0dbfs = 1

instr 1
  kAmp init 0.6
  kQ init 0.7
  kAmp line 0.6, p3, 0.9
  kHz line 300, p3, 250
  kDetune line 0.97, p3, 1
  kQ line 0.7, p3, 0.85
  outch 1, mandol(0.5, 440, 0.4, 0.99, 0.99, 1, 2)
  outch 2, mandol(0.8, kHz, 0.7, kDetune, kDetune, 0.3, 3, 110)
  outch 3, mandol(kAmp, 220, kQ, 0.8, 1, kAmp * 2, 2)
  outch 4, mandol(0.5, 880, 0.9, 0.95, 0.98, 0.5, 3, 400)
  outch 5, moog(0.2, 110, 0.85, 0.0002, 5, 0.01, 3, 2, 1)
  outch 6, moog(kAmp, 220, 0.5, 0, kHz / 50, 0.05, 2, 3, 3)
  outch 7, moog(0.2, kHz, 0.8, 0.001, 5, 0, 3, 2, 1)
  outch 8, moog(0.2, 220, kQ, 0.001, 5, 0, 3, 2, 1)
  outch 9, moog(0.2, 220, 0.8, kAmp / 2000, 5, 0, 3, 2, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 256 10 1 0.4 0.2
f 3 0 512 7 0 128 1 256 -1 128 0
i 1 0 0.3
i 1 0.45 0.25
</CsScore>
</CsoundSynthesizer>
