; mvmfilter, fofilter, gtf, resonxk, zfilter2, nlalp and vactrol.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 19
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p4
  outch 1, mvmfilter(aIn, kHz, 0.002)
  outch 2, mvmfilter(aIn, aHz, aUp * 0.01 - 0.001, iKeep)
  outch 3, fofilter(aIn, kHz, 0.003, 0.02)
  outch 4, fofilter(aIn, aHz, 0.001 + aUp * 0.002, 0.01 + aUp * 0.02, iKeep)
  outch 5, gtf(aIn, kHz, 0.01)
  outch 6, gtf(aIn, 1000, 0.1, 1, 2)
  outch 7, gtf(aIn, kHz, 0.03, 10)
  kIn rand 1
  outch 8, upsamp(resonxk(kIn, kHz / 20, 50))
  outch 9, upsamp(resonxk(kIn, kHz / 20, 50, 2, 1, iKeep))
  outch 10, upsamp(resonxk(kIn, 100, 50, 3, 2))
  outch 11, zfilter2(aIn, kUp * 1.8 - 0.9, 0, 3, 2, 1, 0.5, 0.2, -1.2, 0.72)
  outch 12, zfilter2(aIn, 0.3, kUp * 1.4 - 0.7, 1, 5, 1, -1.42, 1.13, -0.6, 0.24, -0.277)
  outch 13, zfilter2(aIn, kUp - 0.5, 0.5 - kUp, 1, 4, 1, 0.1, 0.5, -0.4, 0.3)
  outch 14, zfilter2(aIn, 0.5, 0.5, 2, 2, 1, 0.5, -0.3, -0.1)
  outch 15, nlalp(aIn, kUp * 0.5, 0.3)
  outch 16, nlalp(aIn, -0.3, kUp * -0.5, iKeep, 0)
  outch 17, nlalp(aIn, -0.3, 0.2, 0, iKeep)
  aGate = upsamp(lfo:k(1, 40, 3))
  outch 18, vactrol(aGate)
  outch 19, vactrol(aGate - 0.2, 1, 5)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 0
i 1 0.06 0.05 1
i 1 0.12 0.05 0
</CsScore>
</CsoundSynthesizer>
