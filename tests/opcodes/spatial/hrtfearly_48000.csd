; hrtfearly with the data for 48000 Hz.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"

instr 1
  aIn = butterhp(rand:a(0.5), 700)
  a1, a2, i1, i2, i3 hrtfearly aIn, 2, 5, 1, 5, 1, 1, gSLeft, gSRight, 1, 8, 48000
  outch 1, a1, 2, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
