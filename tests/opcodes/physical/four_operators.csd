; Each voice with its default and its own tables, and with controls that move.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 11
0dbfs = 32768

instr 1
  kAmp line 8000, p3, 16000
  kHz line 200, p3, 260
  kIndex line 0.5, p3, 3
  kMix line 0.2, p3, 1.5
  kRate line 4, p3, 9
  kVowel line 0, p3, 127
  outch 1, fmb3(kAmp, kHz, kIndex, kMix, 0.1, 6)
  outch 2, fmb3(9000, 220, 2, 0.5, kMix, kRate, 1, 2, 3, 2, 3)
  outch 3, fmbell(kAmp, kHz, kIndex, kMix, 0.2, kRate)
  outch 4, fmbell(9000, 440, 2, 1, kMix, 6, 1, 2, 2, 3, 3, 0.2)
  outch 5, fmrhode(kAmp, kHz, kIndex, kMix, 0.2, kRate, 1, 2, 1, 3, 1)
  outch 6, fmwurlie(kAmp, kHz, kIndex, kMix, 0.2, kRate, 1, 2, 1, 3, 1)
  outch 7, fmmetal(kAmp, kHz / 10, kIndex, kMix, 0.2, kRate, 1, 2, 3, 2, 1)
  outch 8, fmpercfl(kAmp, kHz, kIndex, kMix, 0.2, kRate)
  outch 9, fmpercfl(9000, 330, 2, 1, kMix, 5, 2, 3, 1, 2, 3)
  outch 10, fmvoice(kAmp, kHz, kVowel, 40, 0, 6)
  outch 11, fmvoice(20000, 110, 3, kVowel * 0.7, 0, 6, 2, 1, 3, 2, 1)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 256 10 1 0.4 0.2
f 3 0 512 7 0 128 1 256 -1 128 0
i 1 0 0.3
i 1 0.45 0.25
</CsScore>
</CsoundSynthesizer>
