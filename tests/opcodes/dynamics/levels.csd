; Followers and compressors on swelling and fading noise.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 14
0dbfs = 32768

instr 1
  aIn rand 0.5 * 0dbfs, p4
  kUp line 0, p3, 1
  iKeep = p5
  aSwell = aIn * poscil:a(1, 7)
  outch 1, upsamp(rms(aSwell))
  outch 2, upsamp(rms(aSwell, 50, iKeep))
  outch 3, gain(aSwell, 1000 + kUp * 1000)
  outch 4, gain(aSwell, 3000, 40, iKeep)
  outch 5, balance2(aIn, aSwell)
  outch 6, balance2(aIn, aSwell, 40, iKeep)
  outch 7, follow(aSwell, 0.0051)
  outch 8, follow2(aSwell, 0.002, 0.01 + kUp / 10)
  outch 9, follow2(aSwell, 0, 0)
  outch 10, compress(aIn, aSwell, 0, 48, 60, 3, 0.002, 0.01, 0.005)
  outch 11, compress(aIn, aSwell, 60, 70, 70, 0.5 + kUp, 0.001, 0.003, 0)
  outch 12, compress2(aIn, aSwell, -90, -40, -20, 4, 0.001 + kUp / 100, 0.02, 0.0013)
  outch 13, dam(aSwell, 2000, 0.5, 1.5, 0.01, 0.05)
  outch 14, dam(aSwell, 1000 + kUp * 2000, 2, 0.7, 0.1, 0.1)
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
; differs with exact starts: 3 4
