; The exciter on noise.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  kUp line 0, p3, 1
  outch 1, exciter(aIn, 3000, 10000, 10, 10)
  outch 2, exciter(aIn, kHz, 8000, 1 + kUp * 5, -5)
endin
</CsInstruments>
<CsScore>
; Two notes at once, and two in turn. The last may keep the state of the one before.
i 1 0 0.4 0.5 0
i 1 0.08 0.16 0.3 0
i 1 0.48 0.16 0.2 0
i 1 0.72 0.16 0.7 1
</CsScore>
</CsoundSynthesizer>
