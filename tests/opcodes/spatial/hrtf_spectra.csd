; What matches only in spectrum: minimum phase, and the late reverberation.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-44100-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-44100-right.dat"

instr 1
  aIn = butterhp(rand:a(0.5), 700)
  kAzimuth line -100, p3, 300
  a1, a2 hrtfmove aIn, kAzimuth, 20, gSLeft, gSRight, 1
  outch 1, a1, 2, a2
  a1, a2, i1 hrtfreverb aIn, 1, 0.5, gSLeft, gSRight
  outch 3, a1, 4, a2
  a1, a2, i1 hrtfreverb aIn, 0.8, 0.8, gSLeft, gSRight, 44100, 0.01, 2
  outch 5, a1, 6, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.6
</CsScore>
</CsoundSynthesizer>
