; Crossings, changes, swing, and held values.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 20
0dbfs = 1

instr 1
  kTone oscili 1, 37
  aTone oscili line:k(0.1, p3, 1), 130
  kTick metro 43, 0.5
  kCount = 1 + int(line:k(0, p3, 9))
  kValues[] init 2
  kValues[1] = kCount
  SCount sprintfk "%d", kCount
  kPeak init 0.3
  kPeak peak kTone
  kAudioPeak init 0
  if kTick == 1 then
    kAudioPeak = 0
  endif
  kAudioPeak peak aTone
  outch 1, upsamp(trigger:k(kTone, 0.2, 0))
  outch 2, upsamp(trigger:k(kTone, 0.2, 1))
  outch 3, upsamp(trigger:k(kTone, -0.2, 2))
  outch 4, upsamp(changed2:k(kCount, 3))
  outch 5, upsamp(changed2:k(kValues))
  outch 6, upsamp(changed2:k(SCount))
  outch 7, upsamp(metro2:k(50, 0.3))
  outch 8, upsamp(metro2:k(50, line:k(0.2, p3, 0.8), -0.5, 0.4))
  outch 9, upsamp(metro2:k(50, 1, 2))
  outch 10, upsamp(metro2:k(50, 0, 2))
  outch 11, upsamp(samphold:k(kTone, kTick, 0.7))
  outch 12, upsamp(samphold:k(kTone, -kTick, 0.7, p4))
  outch 13, samphold:a(aTone, oscili:a(1, 90))
  outch 14, samphold:a(aTone, kTick, 0.7)
  outch 15, upsamp(kPeak)
  outch 16, upsamp(kAudioPeak)
  outch 17, upsamp(max_k:k(aTone + 0.2, kTick, 1))
  outch 18, upsamp(max_k:k(aTone + 0.2, kTick, 2))
  outch 19, upsamp(max_k:k(aTone + 0.2, kTick, 3))
  outch 20, upsamp(max_k:k(aTone + 0.2, kTick, 4))
endin
</CsInstruments>
<CsScore>
i 1 0 0.2 0
i 1 0.25 0.1 1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 20
