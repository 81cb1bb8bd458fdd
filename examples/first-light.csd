; A warm keyboard sound, and a phrase for it. Press a key, or press play.
<CsoundSynthesizer>
<CsOptions>
--midi-key=4 --midi-velocity=5
</CsOptions>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

; An input channel becomes a knob: name, input, curve, default, minimum, maximum.
chn_k "Brightness", 1, 3, 2400, 200, 12000
chn_k "Resonance", 1, 2, 0.25, 0, 0.85
chn_k "Space", 1, 2, 0.3, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "Keys"
alwayson "Room"

; p4 is the MIDI note and p5 its velocity, from the score or from a keyboard.
instr Keys
  iHz = cpsmidinn(p4)
  iLevel = 0.04 + 0.14 * p5 / 127
  aAmp madsr 0.004, 0.6, 0.5, 0.35
  kSweep expsegr 1, 0.5, 0.35, 0.35, 0.2
  aSaws = vco2(iLevel, iHz * 0.998) + vco2(iLevel, iHz * 1.002)
  aVoice moogladder aSaws, iHz + chnget:k("Brightness") * kSweep, chnget:k("Resonance")
  aLeft, aRight pan2 aVoice * aAmp * 2, limit(0.5 + (p4 - 60) / 80, 0, 1)
  gaLeft += aLeft
  gaRight += aRight
endin

instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.82, 9000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
; In a host, a beat is its quarter note and this tempo is not used.
t 0 110

; Four bars. Each takes its root from table 1, and climbs the steps of table 2.
F 1 0 4 -2 45 41 48 43
F 2 0 8 -2 0 7 12 19 24 19 14 12
{ 4 BAR
  { 8 STEP
    i "Keys" [$BAR * 4 + $STEP / 2] 0.6 [1 T $BAR + 2 T $STEP] [100 - $STEP * 6]
  }
}
e 19
</CsScore>
</CsoundSynthesizer>
