; Cycles from arrays and other tables, and modulation by signals.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 8
0dbfs = 1

giSine ftgen 2, 0, 8192, 10, 1

instr 1
  iCycle[] fillarray 0, 0.3, 1, 0.2, -0.1, -0.8, -0.5, -0.2
  aIndex line 0, p3, 1
  outch 1, oscil:a(0.5, 310, iCycle, 0.2)
  outch 2, a(oscil:k(0.5, 31, iCycle))
  outch 3, a(oscili:k(0.5, 31, iCycle, 0.1))
  outch 4, oscil3:a(0.5, 310, iCycle)
  outch 5, a(oscil3:k(0.5, 31, iCycle))
  a1, a2 crossfm 1, 1.5, aIndex, 0.4, 200, 2, 2
  outch 6, a1 + 2 * a2
  a1, a2 crossfmi 1, 1.5, aIndex, 0.4, 200, 2, 2
  outch 7, a1 + 2 * a2
  outch 8, vco(0.5, 110, 1, 0.5, 2)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.15 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 6 7
