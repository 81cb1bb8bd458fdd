; A plucked string: a burst of noise that circles in a delay and loses its edge.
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
chn_k "Brightness", 1, 3, 2800, 500, 10000
chn_k "Ring", 1, 3, 3.5, 0.3, 10
chn_k "Body", 1, 2, 0.5, 0, 1
chn_k "Space", 1, 2, 0.25, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "String"
alwayson "Room"

; The string. One trip round the delay is one period of the note.
opcode Loop, a, aii
  setksmps 1
  aPluck, iHz, iRingSeconds xin
  aLast init 0
  aLine delayr 0.13
  ; The mean of two samples dulls each trip, and takes half a sample of it.
  aBack deltapi 1 / iHz - 0.5 / sr
  aOut = aPluck + (aBack + aLast) / 2 * 0.001 ^ (1 / (iHz * iRingSeconds))
  aLast = aBack
  delayw aOut
  xout aOut
endop

; p4 is the MIDI note and p5 its velocity.
instr String
  iHz = cpsmidinn(p4)
  iForce = p5 / 127
  iLevel = 0.21
  ; One period of a saw, roughened, is the shape in which the finger leaves the string.
  aShape = (vco2(1, iHz) + rand:a(0.5)) * linseg:a(1, 1 / iHz, 1, 0.0002, 0)
  aPluck tone aShape, chnget:i("Brightness") * (0.3 + 0.7 * iForce)
  aString atone Loop(aPluck, iHz, chnget:i("Ring")), 40
  aWood = butbp(aString, 110, 50) + butbp(aString, 230, 90)
  aGate linsegr 1, 0.01, 1, 0.25, 0
  aVoice = (aString + aWood * chnget:k("Body") * 2) * aGate * iLevel * (0.3 + 0.7 * iForce)
  aLeft, aRight pan2 aVoice, limit(0.5 + (p4 - 58) / 70, 0, 1)
  gaLeft += aLeft
  gaRight += aRight
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.74, 6500
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 100

; A bar of three beats, picked from the thumb up and back.
#define PICK(AT'THUMB'A'B'C) #
  i "String" $AT 2.9 $THUMB 110
  i "String" [$AT + 0.5] 2 $A 75
  i "String" [$AT + 1] 1 $B 80
  i "String" [$AT + 1.5] 1.5 $C 105
  i "String" [$AT + 2] 1 $B 72
  i "String" [$AT + 2.5] 0.6 $A 68
#

$PICK(0'45'57'60'64)
$PICK(3'41'57'60'67)
$PICK(6'50'57'62'65)
$PICK(9'40'56'59'64)
e 14
</CsScore>
</CsoundSynthesizer>
