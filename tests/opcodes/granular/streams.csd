; Stretching and transposing with overlapping windows.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 7
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aSlow sndwarp 0.3, 2, 1.2, 3, 0.01, 500, 100, 4, 4, 0
  outch 1, aSlow
  aWarped, aPlain sndwarp aRise, 0.2 * aRise, 1 - 0.3 * aRise, 3, 0.02, 400, 50, 3, 4, 1
  outch 2, aWarped
  outch 3, aPlain
  aLeft, aRight sndwarpst 0.3, 3, 0.9, 3, 0, 300, 60, 2, 4, 0
  outch 4, aLeft
  outch 5, aRight
  outch 6, syncgrain(0.5, 70, 1.3, 0.031, 0.4, 3, 4, 10)
  outch 7, syncgrain(kRise, 50 + 90 * kRise, kRise - 0.7, 0.02 + 0.02 * kRise, -0.6, 3, 4, 10)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 1024 19 0.5 0.5 270 0.5
f 3 0 8192 9 31 1 0 77.3 0.5 20 410 0.3 0
f 4 0 1024 20 2
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: all
