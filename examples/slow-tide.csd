; A wide pad: four detuned saws under a filter that drifts by itself.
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
chn_k "Cutoff", 1, 3, 1400, 200, 9000
chn_k "Drift", 1, 2, 0.5, 0, 1
chn_k "Detune", 1, 2, 9, 0, 30
chn_k "Attack", 1, 3, 1.1, 0.02, 6
chn_k "Release", 1, 3, 2, 0.1, 8
chn_k "Space", 1, 2, 0.6, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "Pad"
alwayson "Room"

; p4 is the MIDI note and p5 its velocity.
instr Pad
  iHz = cpsmidinn(p4)
  iLevel = 0.068
  kSpread = cent(chnget:k("Detune"))
  ; Each side has saws of its own, which is what makes the sound wide.
  aLeft = vco2(1, iHz * kSpread, 0, 0, 0.1) + vco2(1, iHz / sqrt(kSpread), 0, 0, 0.45)
  aRight = vco2(1, iHz / kSpread, 0, 0, 0.7) + vco2(1, iHz * sqrt(kSpread), 0, 0, 0.9)
  kWander poscil chnget:k("Drift"), 0.07 + p4 % 5 * 0.03
  kCutoff = limit(port(chnget:k("Cutoff"), 0.03, chnget:i("Cutoff")) * 2 ^ kWander, 50, 16000)
  aAmp madsr chnget:i("Attack"), 1, 0.9, chnget:i("Release")
  aAmp *= iLevel * (0.5 + p5 / 254)
  gaLeft += butlp(aLeft, kCutoff) * aAmp
  gaRight += butlp(aRight, kCutoff) * aAmp
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.9, 7000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 96

#define CHORD(AT'A'B'C'D) #
  i "Pad" $AT 7.5 $A 90
  i "Pad" $AT 7.5 $B 80
  i "Pad" [$AT + 0.5] 7 $C 80
  i "Pad" [$AT + 1.5] 6 $D 90
#

$CHORD(0'38'57'64'65)
$CHORD(8'46'53'62'69)
$CHORD(16'41'57'60'67)
$CHORD(24'48'55'62'64)
e 38
</CsScore>
</CsoundSynthesizer>
