; mvchpf, vclpf, skf, spf and svn, with full scale at 100.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 20
0dbfs = 100
gi1 ftgen 1, 0, 1025, -3, -1, 1, 0, 1, 0, -0.3
gi2 ftgen 2, 0, 65, -7, 2, 64, 1

instr 1
  aIn rand 0.5 * 0dbfs
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p4
  aSaw = 50 * phasor:a(200)
  aSine oscili 50, 1000
  outch 1, mvchpf(aIn * 3, kHz)
  outch 2, mvchpf(aIn, aHz * 3, iKeep)
  outch 3, mvchpf(aIn, 30)
  outch 4, vclpf(aIn, kHz, 0.7)
  outch 5, vclpf(aIn, aHz, aUp * 1.2, iKeep)
  outch 6, skf(aIn, kHz, 2.5)
  outch 7, skf(aIn, aHz, aUp * 3.2, 1, iKeep)
  outch 8, spf(aIn, aSaw, aSine, kHz, 0.4)
  outch 9, spf(aIn, aSaw, aSine, aHz, aUp * 2.5, iKeep)
  a1, a2, a3, a4 svn aIn, kHz, 5, 0
  outch 10, a1, 11, a2, 12, a3, 13, a4
  a1, a2, a3, a4 svn aIn, aHz, aUp * 4, kUp, 0, 0, 1, iKeep
  outch 14, a1, 15, a2
  a1, a2, a3, a4 svn aIn, kHz, 3, kUp * 0.4, 1
  outch 16, a2
  a1, a2, a3, a4 svn aIn, kHz, 3, 0.1 + kUp * 2, 1, 2, 1.5
  outch 17, a3
  a1, a2, a3, a4 svn aIn, kHz, 3, 0.1 + kUp, 0, 2
  outch 18, a4
  a1, a2, a3, a4 svn aIn, 3000, 3, 0.3, 1
  outch 19, a2
  a1, a2, a3, a4 svn aIn, aHz, 3, kUp, 1
  outch 20, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 0
i 1 0.06 0.05 1
i 1 0.12 0.05 0
</CsScore>
</CsoundSynthesizer>
