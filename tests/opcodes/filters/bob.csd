; bob. Csound starts each period from whatever its stack holds. That is 0 until it first writes
; its output, so the buffer is as long as the piece.
<CsoundSynthesizer>
<CsOptions>
-b 16384
</CsOptions>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 3
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p4
  outch 1, bob(aIn, kHz, 2, 1.5)
  outch 2, bob(aIn, aHz, aUp * 4, 0.2 + aUp, 1, iKeep)
  outch 3, bob(aIn, 9000, 3, 3, 3)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 0
i 1 0.06 0.05 1
i 1 0.12 0.05 0
</CsScore>
</CsoundSynthesizer>
