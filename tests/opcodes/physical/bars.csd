; Sticks, places, bounces and damping.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 32768

instr 1
  kHz init 300
  kAmp line 8000, p3, 16000
  kHz line 300, p3, 250
  outch 1, marimba(20000, p4, 0.1, 0.561, 2, 6, 0.05, 1, 0.05)
  outch 2, marimba(9000, p4 * 8, 0.8, 0.2, 3, 7, 0.3, 3, 0.02, 30, 30)
  outch 3, marimba(kAmp, kHz, 0.5, 0.4, 2, 0, 0, 1, 0.03, 0, 10)
  outch 4, marimba(9000, p4, 0.5, 0.4, 2, 0, 0, 1, 0, 50)
  outch 5, vibes(20000, p4, 0.5, 0.561, 2, 6, 0.05, 1, 0)
  outch 6, vibes(kAmp, kHz, 0.1, 0.2, 3, 7, 0.3, 3, 0)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 256 10 1 0.4 0.2
f 3 0 512 7 0 128 1 256 -1 128 0
i 1 0 0.1 220
i 1 0.15 0.1 260
i 1 0.3 0.1 300
i 1 0.45 0.1 340
i 1 0.6 0.1 380
i 1 0.75 0.1 420
</CsScore>
</CsoundSynthesizer>
