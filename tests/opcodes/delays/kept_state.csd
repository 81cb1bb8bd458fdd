; Delays and reverberators that keep the last note's sound.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 9
0dbfs = 1

instr 1
  aIn rand 0.5, 0.3
  aTime line 0.004, p3, 0.01
  outch 1, delay(aIn, 0.02, p4)
  aFirst delayr 0.02, p4
  aSecond delayr 0.03
  outch 2, aFirst
  outch 3, deltapn(37, 1)
  delayw aIn
  delayw -aIn
  outch 4, nreverb(aIn, 1, 0.3, p4)
  outch 5, reverb(aIn, 1, p4)
  aLeft, aRight reverbsc aIn, -aIn, 0.8, 3000, sr, 1, p4
  outch 6, aLeft + 2 * aRight
  outch 7, valpass(aIn, 0.5, aTime * sr, 100, p4, 1)
  a1, a2 vdelayxs aIn, -aIn, aTime, 0.02, 8, p4
  outch 8, a1 + 2 * a2
  a1, a2, a3, a4 vdelayxwq aIn, -aIn, aIn, aIn / 3, aTime, 0.02, 8, p4
  outch 9, a1 + 2 * a2 + 4 * a3 + a4
endin
</CsInstruments>
<CsScore>
; The last note may keep the state of the one before.
i 1 0 0.1 0
i 1 0.12 0.06 0
i 1 0.2 0.1 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: all
