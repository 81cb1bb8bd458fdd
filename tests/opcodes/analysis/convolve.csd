; voice.cv is `cvanal -b0.1 -d0.02 voice.wav`, convolve.1 the same with -d0.0002, and two.cv 0.0015 s of two sine waves.
; four.cv is from 16 frames of a sawtooth on four channels.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 7
0dbfs = 2
instr 1
  aIn rand 0.1
  outch 1, convolve:a(aIn, "../../fixtures/example_files/voice.cv")
  aLeft, aRight convolve aIn, "two.cv"
  aSecond convle aIn, "two.cv", 2
  aShort convolve aIn, 1
  a1, a2, a3, a4 convolve aIn, "four.cv"
  outch 2, aLeft, 3, aRight, 4, aSecond, 5, aShort, 6, a1 + a3, 7, a2 + a4
endin
</CsInstruments>
<CsScore>
i 1 0 0.06
</CsScore>
</CsoundSynthesizer>
