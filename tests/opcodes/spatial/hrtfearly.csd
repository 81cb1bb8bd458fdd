; hrtfearly with a source that stands still.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 16
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-44100-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-44100-right.dat"

instr 1
  aIn rand 0.5
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 5, 1, 5, 1, 1, gSLeft, gSRight, 1, 8, 44100, 0
  outch 1, a1, 2, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 3, 1.7, 1, 1, 1, gSLeft, gSRight, 2, 8, 44100, 0, 0, 30
  outch 3, a1, 4, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 5, 1, 5, 1, 1, gSLeft, gSRight, 0, 8, 44100, 1, 0, 0, 6, 7, 3, 0.5, 0.1, 1, 1, 1
  outch 5, a1, 6, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 5, 1, 5, 1, 1, gSLeft, gSRight, 1
  outch 7, a1, 8, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, upsamp(2), upsamp(5), upsamp(1), upsamp(5), upsamp(1), upsamp(2), gSLeft, gSRight, 1
  outch 9, a1, 10, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 3, 1.7, 1, 1, 1, gSLeft, gSRight, 2, 8, 44100, 3, 1, 30
  outch 11, a1, 12, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, -2, 30, 1, 5, 20, 2, gSLeft, gSRight, 3, 8, 44100, 1, 1
  outch 13, a1, 14, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 2, 1, 2.1, 2.2, 1, gSLeft, gSRight, 0, 8, 44100, 2, 1, 0, 4, 5, 3, 0.5, 0.1, 0.5, 1.2, 0.7, 0.2, 0.3, 0.9, 0.8, 0.7, 0.4, 0.3, 0.6, 0.7, 0.8
  outch 15, a1, 16, a2
  prints "R %.6f %.6f %.6f\n", i1, i2, i3
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
