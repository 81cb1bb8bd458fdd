; An electric piano from two FM pairs. Harder playing barks.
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
chn_k "Bark", 1, 2, 1.6, 0, 5
chn_k "Tine", 1, 2, 0.4, 0, 1
chn_k "Decay", 1, 3, 5, 1, 12
chn_k "Tremolo", 1, 2, 0.3, 0, 1
chn_k "Speed", 1, 3, 4.2, 0.5, 9
chn_k "Space", 1, 2, 0.2, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "Keys"
alwayson "Room"

; p4 is the MIDI note and p5 its velocity.
instr Keys
  iHz = cpsmidinn(p4)
  iForce = p5 / 127
  iLevel = 0.215
  ; High notes die sooner, as short tines do.
  iDecay = chnget:i("Decay") * (220 / iHz) ^ 0.4
  aFade expon 1, iDecay, 0.02
  kBark expon 1, 0.9, 0.35
  aStrike expon 1, 0.25, 0.03
  aBody foscili aFade, iHz, 1, 1, 0.3 + chnget:k("Bark") * iForce * kBark
  ; A modulator far above the carrier is the clink of the hammer.
  aTine foscili aStrike * chnget:k("Tine") * 0.5, iHz, 1, limit(int(9000 / iHz), 1, 14), iForce
  aGate linsegr 0, 0.002, 1, 0.12, 0
  ; FM at one to one makes an offset, which atone takes out.
  aVoice = atone(aBody + aTine, 20) * aGate * iLevel * (0.25 + 0.75 * iForce)
  aLeft, aRight pan2 aVoice, limit(0.5 + (p4 - 60) / 120, 0, 1)
  gaLeft += aLeft
  gaRight += aRight
endin

; The tremolo swings between the sides, ahead of the reverb.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aSwing poscil port(chnget:k("Tremolo"), 0.02) * 0.8, chnget:k("Speed")
  aDryLeft = gaLeft * (1 + aSwing)
  aDryRight = gaRight * (1 - aSwing)
  aLeft, aRight reverbsc aDryLeft, aDryRight, 0.75, 7000
  outs aDryLeft + aLeft * kSpace, aDryRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 84

; A bass note, and a chord that is rolled upwards and then repeated off the beat.
#define BAR(AT'BASS'A'B'C'D) #
  i "Keys" $AT 3.8 $BASS 88
  i "Keys" [$AT + 0.02] 2.2 $A 70
  i "Keys" [$AT + 0.05] 2.2 $B 72
  i "Keys" [$AT + 0.08] 2.2 $C 76
  i "Keys" [$AT + 0.11] 2.2 $D 92
  i "Keys" [$AT + 2.5] 1.3 $B 60
  i "Keys" [$AT + 2.5] 1.3 $C 64
  i "Keys" [$AT + 3] 0.9 [$D + 2] 100
#

$BAR(0'38'53'57'60'67)
$BAR(4'43'53'57'59'62)
$BAR(8'36'52'55'59'62)
$BAR(12'45'55'59'60'67)
e 18
</CsScore>
</CsoundSynthesizer>
