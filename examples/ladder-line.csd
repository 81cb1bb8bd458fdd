; A squelching sequence. Its ladder filter is written here, one sample at a time.
<CsoundSynthesizer>
<CsOptions>
--midi-key=4 --midi-velocity=5
</CsOptions>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

; Knobs: name, input, curve (1 whole, 2 straight, 3 exponential), default, minimum, maximum.
chn_k "Cutoff", 1, 3, 420, 80, 5000
chn_k "Resonance", 1, 2, 0.78, 0, 1
chn_k "Sweep", 1, 2, 2.8, 0, 5
chn_k "Decay", 1, 3, 0.2, 0.04, 1.5
chn_k "Square", 1, 1, 0, 0, 1
chn_k "Space", 1, 2, 0.12, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "Line"
alwayson "Room"

; Four one-pole stages in a row, with the last fed back to the first.
; The feedback needs the sample before, so this runs with a ksmps of 1.
opcode Ladder, a, akk
  setksmps 1
  aIn, kHz, kResonance xin
  aOne init 0
  aTwo init 0
  aThree init 0
  aFour init 0
  kStep = 1 - exp(-6.2832 * kHz / sr)
  aOne += kStep * (tanh(aIn - 4.2 * kResonance * aFour) - aOne)
  aTwo += kStep * (aOne - aTwo)
  aThree += kStep * (aTwo - aThree)
  aFour += kStep * (aThree - aFour)
  ; Feedback thins the bass, and this makes up for it.
  xout aFour * (1 + 3 * kResonance)
endop

; p4 is the MIDI note. A high velocity in p5 is an accent.
instr Line
  iHz = cpsmidinn(p4)
  iForce = p5 / 127
  iLevel = 0.33
  aWave vco2 0.7, iHz, (chnget:i("Square") == 1 ? 10 : 0)
  kFall expon 1, chnget:i("Decay"), 0.25
  kCutoff = chnget:k("Cutoff") * 2 ^ (kFall * chnget:k("Sweep") * iForce)
  aTone Ladder aWave, limit(kCutoff, 40, 9000), chnget:k("Resonance")
  aOut = aTone * linsegr:a(0, 0.002, 1, 0.03, 0) * iLevel * (0.5 + iForce / 2)
  gaLeft += aOut
  gaRight += aOut
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.7, 5000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 126

; Sixteen steps of pitch against accents that come round every seven.
F 1 0 16 -2  0 0 12 0  3 0 10 12  0 0 15 0  7 5 3 -2
F 2 0 8 -2  127 60 75 120 60 95 70
{ 32 STEP
  i "Line" [$STEP / 4] 0.19 [45 + 1 T ($STEP % 16)] [2 T ($STEP % 7)]
}
e 9
</CsScore>
</CsoundSynthesizer>
