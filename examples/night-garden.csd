; A piece that the score composes: F makes tables, T reads them and R throws the dice.
; Change the seed in the score for another performance.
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
chn_k "Glint", 1, 2, 1.1, 0, 4
chn_k "Ring", 1, 3, 3, 0.5, 8
chn_k "Ground", 1, 2, 0.6, 0, 1
chn_k "Space", 1, 2, 0.6, 0, 1

gaLeft init 0
gaRight init 0
giLevel = 0.2
massign 0, "Chime"
alwayson "Room"

; p4 is the MIDI note and p5 its velocity.
instr Chime
  iRing = chnget:i("Ring")
  xtratim iRing
  iForce = p5 / 127
  aFade = expon:a(1, iRing, 0.002) * linseg:a(0, 0.003, 1)
  kIndex = chnget:k("Glint") * iForce * expon:k(1, iRing, 0.02)
  aBell foscili aFade * giLevel * iForce * 2, cpsmidinn(p4), 1, 3.5, kIndex
  aLeft, aRight pan2 aBell, 0.15 + p4 * 7 % 11 / 14
  gaLeft += aLeft
  gaRight += aRight
endin

; A low note and its fifth, which swell and sink.
instr Ground
  iHz = cpsmidinn(p4)
  aSwell linsegr 0, 2, 1, 3, 0
  aAmp = aSwell * giLevel * port(chnget:k("Ground"), 0.03) * p5 / 127
  gaLeft += butlp(vco2(0.6, iHz * 0.998) + vco2(0.3, iHz * 1.5), 420) * aAmp
  gaRight += butlp(vco2(0.6, iHz * 1.002) + vco2(0.3, iHz * 1.497), 420) * aAmp
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.91, 8000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 76

; A pentatonic scale over two octaves, the roots under it, and how late a chime may come.
F 1 0 16 -2  62 65 67 69 72 74 77 79 81 84
F 2 0 4 -2  38 46 41 43
F 3 0 4 -2  0 0 0.5 0.25

; R with a seed starts the dice afresh; with 0 it throws again.
#define SEED #2718#
#define PICK(TABLE'COUNT) #($TABLE T ($COUNT R 0))#
i "Chime" 0 0.25 74 [80 + 1 R $SEED]

{ 8 PHRASE
  i "Ground" [$PHRASE * 8] 7 [2 T ($PHRASE % 4)] 100
  { 7 BEAT
    i "Chime" [$PHRASE * 8 + $BEAT + 1 + $PICK(3'4)] 0.25 [$PICK(1'10)] [45 + 55 R 0]
  }
  ; A quick, quiet answer an octave up.
  { 3 DROP
    i "Chime" [$PHRASE * 8 + 4.25 + $DROP / 4] 0.25 [12 + $PICK(1'6)] [42 - $DROP * 8]
  }
}
e 70
</CsScore>
</CsoundSynthesizer>
