; hrtfstat, hrtfmove and hrtfmove2, with the measurements of the csound-data package.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 18
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-44100-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-44100-right.dat"

instr 1
  aIn rand 0.5
  kAzimuth line -100, p3, 300
  kElevation line -50, p3, 95
  a1, a2 hrtfstat aIn, 33, 14, gSLeft, gSRight
  outch 1, a1, 2, a2
  a1, a2 hrtfstat aIn, -130, -55, gSLeft, gSRight, 11, 44100
  outch 3, a1, 4, a2
  a1, a2 hrtfmove aIn, kAzimuth / 20, 7, gSLeft, gSRight
  outch 5, a1, 6, a2
  a1, a2 hrtfmove aIn, kAzimuth / 8, kElevation / 4, gSLeft, gSRight, 0, 2, 44100
  outch 7, a1, 8, a2
  a1, a2 hrtfmove aIn, kAzimuth, kElevation, gSLeft, gSRight
  outch 9, a1, 10, a2
  a1, a2 hrtfmove aIn, 0, 0, gSLeft, gSRight, 1
  outch 11, a1, 12, a2
  a1, a2 hrtfmove2 aIn, kAzimuth, kElevation, gSLeft, gSRight
  outch 13, a1, 14, a2
  a1, a2 hrtfmove2 aIn, kAzimuth, 10, gSLeft, gSRight, 2, 7, 44100
  outch 15, a1, 16, a2
  a1, a2 hrtfmove2 aIn, 100, kElevation, gSLeft, gSRight, 16
  outch 17, a1, 18, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.15
</CsScore>
</CsoundSynthesizer>
