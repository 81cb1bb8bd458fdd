; Csound seeds it from the clock.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 16000
ksmps = 32
nchnls = 3
0dbfs = 1

instr 1
  outch 1, fractalnoise(0.5, 0)
  outch 2, fractalnoise(0.1, 1)
  outch 3, fractalnoise(0.1, line:k(-1, p3, 0.5))
endin
</CsInstruments>
<CsScore>
i 1 0 3
</CsScore>
</CsoundSynthesizer>
