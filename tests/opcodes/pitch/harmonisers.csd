; Voices above and below a steady tone, by ratio and in Hz.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 5
0dbfs = 1

instr 1
  aIn = poscil(0.3, 220.5) + poscil(0.1, 441)
  aPulses buzz -0.3, 220.5, 6, -1
  iOct = octcps(220.5)
  outch 3, harmon2(aIn, iOct, 0.5, 0, 0, 6)
  outch 4, harmon3(aIn, iOct, 150, 0, 260, 1, 6)
  outch 5, harmon4(aIn, iOct, 0.6, 0.8, 1.1, 1.25, 0, 6)
  outch 1, harmon2(aIn, iOct, 0.5, 1.5, 0, 8, 0)
  outch 2, harmon4(aPulses, iOct, 0.5, 0, 0, 0, 0, 6, 0) + harmon3(aPulses, iOct, 0, 0.75, 0, 0, 6, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 0.6
</CsScore>
</CsoundSynthesizer>
