; A marimba from three dying sines, tuned as a carved bar is: 1, 4 and 10.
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
chn_k "Hardness", 1, 2, 0.5, 0, 1
chn_k "Ring", 1, 3, 1.2, 0.2, 5
chn_k "Knock", 1, 2, 0.4, 0, 1
chn_k "Space", 1, 2, 0.25, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "Bar"
alwayson "Room"

; One way in which the bar can ring. It is left out if it is too high to be played.
opcode Ringing, a, iii
  iLevel, iHz, iSeconds xin
  aFade expon 1, iSeconds, 0.001
  xout poscil:a(aFade * (iHz < sr / 2 ? iLevel : 0), iHz)
endop

; p4 is the MIDI note and p5 its velocity.
instr Bar
  iHz = cpsmidinn(p4)
  iForce = p5 / 127
  iLevel = 0.27
  iSeconds = chnget:i("Ring") * (262 / iHz) ^ 0.5
  ; A bar rings on after the key is let go.
  xtratim iSeconds
  iHard = chnget:i("Hardness") * iForce
  aBar = Ringing(1, iHz, iSeconds) + Ringing(iHard * 1.2, iHz * 4, iSeconds / 4)
  aBar += Ringing(iHard * iHard, iHz * 10, iSeconds / 12)
  aKnock butlp rand:a(linseg:a(chnget:i("Knock") * 3, 0.012, 0)), 900 + 3000 * iHard
  aVoice = (aBar + aKnock) * linseg:a(0, 0.001, 1) * iLevel * (0.2 + 0.8 * iForce)
  aLeft, aRight pan2 aVoice, limit(0.5 + (p4 - 66) / 50, 0, 1)
  gaLeft += aLeft
  gaRight += aRight
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.76, 7500
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 116

; Two players: the right hand runs in sixteenths, the left in threes against it.
F 1 0 16 -2  74 69 72 74  77 72 69 67  74 69 79 77  72 74 69 72
F 2 0 4 -2  50 57 53 60
{ 32 STEP
  i "Bar" [$STEP / 4] 0.2 [1 T ($STEP % 16)] [100 - $STEP % 4 * 14]
}
{ 11 STEP
  i "Bar" [$STEP * 0.75] 0.4 [2 T ($STEP % 4)] 105
}
e 11
</CsScore>
</CsoundSynthesizer>
