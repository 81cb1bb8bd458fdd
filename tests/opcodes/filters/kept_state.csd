; Filters that keep the last note's state, and controls at audio rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 25
0dbfs = 1

instr 1
  aIn rand 0.5, 0.3
  kHz line 300, p3, 2000
  aHz line 300, p3, 2000
  aUp line 0.1, p3, 0.9
  outch 1, areson(aIn, kHz, 100, 1, p4)
  outch 2, atone(aIn, kHz, p4)
  outch 3, atone(aIn, kHz)
  outch 4, atonex(aIn, aHz, 2)
  outch 5, balance(aIn, aUp, 10, p4)
  outch 6, butterbp(aIn, kHz, 50, p4)
  outch 7, butterhp(aIn, kHz, p4)
  outch 8, butterlp(aIn, kHz, p4)
  outch 9, lowresx(aIn, kHz / 20, aUp, 2)
  outch 10, moogladder(aIn, kHz, 0.8, p4)
  outch 11, moogladder(aIn, kHz, aUp)
  outch 12, moogladder(aIn, aHz, aUp)
  outch 13, pareq(aIn, kHz, 3, 2, 1, p4)
  outch 14, reson(aIn, kHz, 30, 1, p4)
  outch 15, tone(aIn, kHz, p4)
  outch 16, median(aIn, 5, 9, p4)
  kIn rand 0.5, 0.4
  outch 17, a(mediank(kIn, 5, 9, p4))
  outch 18, a(resonk(kIn, 100, 10, 2, p4))
  outch 19, a(resonk(kIn, 100, 10, 0))
  outch 20, a(port(kIn, 0.02, 0.7))
  outch 21, a(port(kIn, 0.02, -1))
  outch 22, interp(kIn, p4)
  aLow, aHigh zdf_1pole_mode aIn, kHz
  outch 23, aLow + 2 * aHigh
  aLow, aBand, aHigh zdf_2pole_mode aIn, kHz, 1 + aUp * 5
  outch 24, aLow + 2 * aBand + 3 * aHigh
  a6, a12, a18, a24 mvclpf4 aIn, kHz, 0.6
  outch 25, a6 + a12 + a18 + a24
endin
</CsInstruments>
<CsScore>
; The last note may keep the state of the one before.
i 1 0 0.1 0
i 1 0.12 0.06 0
i 1 0.2 0.1 1
</CsScore>
</CsoundSynthesizer>
