; Generators whose level and rate are signals.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 7
0dbfs = 1

instr 1
  aAmp line 0.1, p3, 0.9
  aHz line 100, p3, 900
  outch 1, cauchyi:a(0.5, aAmp, 300)
  outch 2, cauchyi:a(0.5, 0.5, aHz)
  outch 3, exprandi:a(0.5, aAmp, 300)
  outch 4, exprandi:a(0.5, 0.5, aHz)
  outch 5, rand:a(aAmp)
  outch 6, randh:a(aAmp, 300)
  outch 7, randh:a(0.5, aHz)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.15 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4 6 7
