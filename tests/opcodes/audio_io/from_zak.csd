<CsoundSynthesizer>
<CsInstruments>
; Slots of the zak space as channels of the output. Csound ignores outz after another output in its period.
sr = 1000
ksmps = 10
nchnls = 3
0dbfs = 1

zakinit 6, 1

instr 1
  zaw oscili(0.5, 70), 1
  zaw oscili(0.4, 110), 2
  zaw oscili(0.3, 130), 3
  outz int(line:k(0, p3, 2))
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3
