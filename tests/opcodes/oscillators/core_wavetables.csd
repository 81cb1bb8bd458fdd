; Table oscillators with every mix of rates.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 22
0dbfs = 1

instr 1
  aAmp line 1, p3, 0.2
  aHz line -200, p3, 900
  iCycle[] fillarray 0, 1, 0.5, -1
  outch 1, oscil:a(0.5, 131.7, 1, 0.3)
  outch 2, upsamp(oscil:k(0.5, 131.7, 1, 0.3))
  outch 3, oscili:a(0.5, 131.7, 1, 0.3)
  outch 4, upsamp(oscili:k(0.5, 131.7, 1, 0.3))
  outch 5, oscil3:a(0.5, 131.7, 1, 0.3)
  outch 6, upsamp(oscil3:k(0.5, 131.7, 1, 0.3))
  outch 7, poscil:a(0.5, 131.7, 1, 0.3)
  outch 8, upsamp(poscil:k(0.5, 131.7, 1, 0.3))
  outch 9, oscili:a(0.5, 131.7)
  outch 10, upsamp(oscili:k(0.5, 131.7))
  outch 11, poscil:a(0.5, -131.7, 2)
  outch 12, upsamp(poscil:k(0.5, -131.7, 2))
  outch 13, oscil(aAmp, aHz, 1)
  outch 14, oscili(aAmp, 300, 1)
  outch 15, oscili(1, aHz, 3)
  outch 16, oscil3(aAmp, aHz, 1)
  outch 17, poscil(aAmp, aHz, 2)
  outch 18, oscili:a(1, 300, iCycle)
  outch 19, foscili(aAmp, 200, 1, 1.4, 3, 1, 0.2)
  outch 20, foscili(1, 200, aAmp, aAmp * 2, 3)
  outch 21, buzz(aAmp, 220, 12, 4)
  outch 22, buzz(1, aHz, -3, 4, 0.25)
endin
</CsInstruments>
<CsScore>
f 1 0 64 10 1 0.5
f 2 0 100 10 1 0.5
f 3 0 65 7 0 64 1
f 4 0 8192 10 1
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 21
