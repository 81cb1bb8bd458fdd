; Resonators and notches, with moving controls.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 25
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  iKeep = p5
  outch 1, areson(aIn, kHz, kHz / 4, 1)
  outch 2, areson(aIn, aHz, 300, 0, iKeep)
  outch 3, areson(aIn, kHz, 300, 2)
  outch 4, resonr(aIn, kHz, 100)
  outch 5, resonr(aIn, aHz, aHz / 4, 1, iKeep)
  outch 6, resonr(aIn, kHz, 100, 2)
  outch 7, resonz(aIn, kHz, 100)
  outch 8, resonz(aIn, aHz, aHz / 4, 1, iKeep)
  outch 9, resonz(aIn, kHz, 100, 2)
  outch 10, butterbr(aIn, kHz, 400)
  outch 11, butbr(aIn, aHz, aHz / 2, iKeep)
  outch 12, butbr(aIn, kHz, 0)
  outch 13, mode(aIn, kHz, 20)
  outch 14, mode(aIn, aHz * 3, 5 + aUp * 50, iKeep)
  outch 15, lowpass2(aIn, kHz, 5)
  outch 16, lowpass2(aIn, aHz, 2 + aUp * 20, iKeep)
  outch 17, lowres(aIn, kHz / 20, 2)
  outch 18, lowres(aIn, aHz / 20, 1 + kUp, iKeep)
  outch 19, lowres(aIn, 200, 1 + aUp)
  outch 20, rezzy(aIn, kHz, 20)
  outch 21, rezzy(aIn, aHz, 1 + kUp * 30, 0, iKeep)
  outch 22, rezzy(aIn, 2000, 1 + aUp * 30)
  outch 23, rezzy(aIn, kHz, 20, 1)
  outch 24, rezzy(aIn, aHz, 1 + aUp * 30, 1, iKeep)
  outch 25, rezzy(aIn, 15000, 100)
endin
</CsInstruments>
<CsScore>
; Two notes at once, and two in turn. The last may keep the state of the one before.
i 1 0 0.15 0.5 0
i 1 0.03 0.06 0.3 0
i 1 0.18 0.06 0.2 0
i 1 0.27 0.06 0.7 1
</CsScore>
</CsoundSynthesizer>
