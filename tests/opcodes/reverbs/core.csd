; Reverberators on a burst of noise.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 4
0dbfs = 1

instr 1
  aIn = rand:a(0.5) * linseg:a(1, 0.05, 0)
  kSize line 0.9, p3, 0.6
  outch 1, reverb(aIn, kSize)
  aLeft, aRight reverbsc aIn, -aIn * 0.5, kSize, 4000 * kSize
  outch 2, aLeft
  outch 3, aRight
  aLeft, aRight reverbsc aIn, aIn, 0.9, 9000, 32000, 3
  outch 4, aLeft
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
</CsoundSynthesizer>
