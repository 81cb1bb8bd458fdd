; hrtfearly with a source and a listener that move.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-44100-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-44100-right.dat"

instr 1
  aIn rand 0.5
  a1, a2, i1, i2, i3 hrtfearly aIn, 5, line:k(2, p3, 3), 1, 5, 1, 1, gSLeft, gSRight, 1, 8, 44100, 0
  outch 1, a1, 2, a2
  a1, a2, i1, i2, i3 hrtfearly aIn, line:k(2, p3, 3), 5, 1, 5, line:a(1, p3, 2), 1, gSLeft, gSRight, 1
  outch 3, a1, 4, a2
  a1, a2, i1, i2, i3 hrtfearly aIn, line:k(0.5, p3, 2.5), 2, 1.2, 1.5, 2.2, 1, gSLeft, gSRight, 2, 2, 44100, 1, 1, line:k(0, p3, 40)
  outch 5, a1, 6, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.15
</CsScore>
</CsoundSynthesizer>
