; hrtfer at a ksmps of 200. Csound leaves gaps.
; Csound's hrtfer counts its gaps in whole periods.
; differs with exact starts: 1 2
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 200
nchnls = 2
0dbfs = 1

instr 1
  aIn rand 100
  a1, a2 hrtfer aIn, line:k(-400, p3, 400), line:k(-50, p3, 70), "HRTFcompact"
  outch 1, a1, 2, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
