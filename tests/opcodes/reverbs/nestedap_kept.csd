; nestedap and combinv go on from the last note.
; Csound's combinv runs on to the end of a note's last period.
; differs with exact starts: 2
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1

instr 1
  aIn rand 0.5
  outch 1, nestedap(aIn, 3, 1, 0.0097, 0.3, 0.0023, 0.2, 0.0041, 0.5, p4)
  outch 2, combinv(aIn, 500, 70.6, p4, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03 0
i 1 0.04 0.03 1
</CsScore>
</CsoundSynthesizer>
