; From the longest delay to one of under four samples.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 18
nchnls = 2
0dbfs = 1
instr 1
  aIn = rand(0.1)
  aHz expon 4, p3, 20000
  out wguide1(aIn, aHz, 5000, 0.8), wguide2(aIn, aHz, a(700), 5000, 3000, 0.2, 0.2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 2
