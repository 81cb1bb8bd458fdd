; The opcodes for headphones at 48000 Hz.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 8
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"

instr 1
  aIn rand 0.5
  kAzimuth line -100, p3, 300
  kElevation line -50, p3, 95
  a1, a2 hrtfstat aIn, 70, 14, gSLeft, gSRight
  outch 1, a1, 2, a2
  a1, a2 hrtfmove aIn, kAzimuth / 20, 7, gSLeft, gSRight, 0, 1, 48000
  outch 3, a1, 4, a2
  a1, a2 hrtfmove2 aIn, kAzimuth, kElevation, gSLeft, gSRight, 8, 9, 48000
  outch 5, a1, 6, a2
  a1, a2 hrtfmove2 aIn, kAzimuth, kElevation, gSLeft, gSRight
  outch 7, a1, 8, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
