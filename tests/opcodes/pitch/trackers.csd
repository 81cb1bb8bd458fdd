; Each tracker drives an oscillator with the pitch and the level of a steady tone.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  aIn = poscil(0.3, 220) + poscil(0.15, 440) + poscil(0.1, 660)
  aSettled linseg 0, 0.3, 0, 0.05, 1
  kHz, kDecibels ptrack aIn, 512
  outch 1, aSettled * poscil(ampdb(kDecibels), kHz)
  kHz, kDecibels ptrack aIn / 10, 1024, 5
  outch 2, aSettled * poscil(ampdb(kDecibels), kHz)
  kOct, kAmp pitch aIn, 0.01, 7, 10, 30
  outch 3, aSettled * poscil(kAmp / 32768, cpsoct(kOct))
  kOct, kAmp pitch aIn, 0.02, 7, 9, 10, 24, 5, 8, 7, 10, 3, 0.7, 1
  outch 4, aSettled * poscil(kAmp / 32768, cpsoct(kOct))
  aHz, aLock plltrack aIn, 0.1
  outch 5, poscil(aSettled, aHz)
  aHz, aLock plltrack aIn, 0.1, 15, 0.4, 50, 800, 0.01
  outch 6, poscil(aSettled, aHz)
endin
</CsInstruments>
<CsScore>
i 1 0 0.6
</CsScore>
</CsoundSynthesizer>
