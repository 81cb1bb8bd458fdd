; The rarer arguments of analysis, tables and tracing.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 5
0dbfs = 1

giAmps ftgen 1, 0, 256, -7, 0.01, 256, 0
giHz ftgen 2, 0, 256, -7, 0, 256, 8100

instr 1
  aIn = poscil(0.3, 440) + rand:a(0.1)
  aUp line 0.1, p3, 0.9
  fIn pvsanal aIn, 256, 64, 256, 1, p4, 1
  outch 1, pvsynth(fIn, 1)
  fBlank pvsinit 256, 64, 256, 0, p4
  pvsftr fBlank, 1, 2
  outch 2, pvsynth(fBlank)
  fCopy pvsanal aIn, 256, 64, 256, 0
  pvsftr fCopy, 1, 2
  outch 3, pvsynth(fCopy)
  fLoud, kBins[] pvstrace fIn, 5, 1, p4, p5
  outch 4, pvsynth(fLoud)
  outch 5, pvscent:a(fIn) / sr
endin
</CsInstruments>
<CsScore>
i 1 0 0.2 0 129
</CsScore>
</CsoundSynthesizer>
