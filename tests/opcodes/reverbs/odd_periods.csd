; Opcodes that work in stretches, with a period that is no whole number of those.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 75
nchnls = 8
0dbfs = 1

instr 1
  aIn rand 0.3
  aMs = 6 + poscil:a(5.9, 3)
  aLeft, aRight freeverb aIn, -aIn, 0.8, line:k(0, p3, 1)
  aShortLeft, aShortRight freeverb aIn, aIn, 0.5, 0.5, 4000
  aWetLeft, aWetRight reverbsc aIn, -aIn, 0.8, 5000, sr, 10
  outc aLeft, aRight, aShortLeft, aShortRight, aWetLeft, aWetRight, vdelay(aIn, aMs, 12), vdelay3(aIn, aMs, 12)
endin
</CsInstruments>
<CsScore>
i 1 0 1.5
</CsScore>
</CsoundSynthesizer>
