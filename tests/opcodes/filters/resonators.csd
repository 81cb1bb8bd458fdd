; Resonators and notches, with moving controls.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 27
0dbfs = 1

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kHz expon 300, p3, 6000
  aHz expon 300, p3, 6000
  kUp line 0, p3, 1
  aUp line 0, p3, 1
  kIn downsamp aIn
  iKeep = p5
  outch 1, areson(aIn, kHz, kHz / 4, 1)
  outch 2, areson(delay(aIn, 0.01), upsamp(1000), upsamp(300), 1)
  outch 3, upsamp(resonk(kIn, kHz / 20, 30))
  outch 4, upsamp(aresonk(kIn, kHz / 20, 30, 2, iKeep))
  outch 5, areson(aIn, kHz, 300, 2)
  outch 6, resonr(aIn, kHz, 100)
  outch 7, resonr(aIn, aHz, aHz / 4, 1, iKeep)
  outch 8, resonr(aIn, kHz, 100, 2)
  outch 9, resonz(aIn, kHz, 100)
  outch 10, resonz(aIn, aHz, aHz / 4, 1, iKeep)
  outch 11, resonz(aIn, kHz, 100, 2)
  outch 12, butterbr(aIn, kHz, 400)
  outch 13, butbr(aIn, aHz, aHz / 2, iKeep)
  outch 14, butbr(aIn, kHz, 0)
  outch 15, mode(aIn, kHz, 20)
  outch 16, mode(aIn, aHz * 3, 5 + aUp * 50, iKeep)
  outch 17, lowpass2(aIn, kHz, 5)
  outch 18, lowpass2(aIn, aHz, 2 + aUp * 20, iKeep)
  outch 19, lowres(aIn, kHz / 20, 2)
  outch 20, lowres(aIn, aHz / 20, 1 + kUp, iKeep)
  outch 21, lowres(aIn, 200, 1 + aUp)
  outch 22, rezzy(aIn, kHz, 20)
  outch 23, rezzy(aIn, aHz, 1 + kUp * 30, 0, iKeep)
  outch 24, rezzy(aIn, 2000, 1 + aUp * 30)
  outch 25, rezzy(aIn, kHz, 20, 1)
  outch 26, rezzy(aIn, aHz, 1 + aUp * 30, 1, iKeep)
  outch 27, rezzy(aIn, 15000, 100)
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
; differs with exact starts: all
