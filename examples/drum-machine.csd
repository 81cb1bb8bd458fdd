; Kick, snare, hats and clap, with a pattern written in score loops.
; On a keyboard, each C is the kick, D the snare, E the clap, F sharp and A sharp the hats.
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
chn_k "Kick pitch", 1, 3, 50, 35, 90
chn_k "Kick decay", 1, 3, 0.45, 0.1, 1.5
chn_k "Snare snap", 1, 2, 0.7, 0, 1
chn_k "Hat tone", 1, 3, 7500, 3000, 12000
chn_k "Space", 1, 2, 0.15, 0, 1

gaLeft init 0
gaRight init 0
giLevel = 0.58
massign 0, "Pads"
alwayson "Room"

; Turns a key into a drum. Each drum takes the key in p4 and the velocity in p5.
instr Pads
  iStep = p4 % 12
  if iStep < 2 then
    schedule "Kick", 0, 0.1, p4, p5
  elseif iStep < 4 then
    schedule "Snare", 0, 0.1, p4, p5
  elseif iStep < 6 then
    schedule "Clap", 0, 0.1, p4, p5
  else
    schedule "Hat", 0, 0.1, (iStep < 9 ? 42 : 46), p5
  endif
endin

; Sends a drum to the mix.
opcode Strike, 0, aii
  aDrum, iVelocity, iPan xin
  aLeft, aRight pan2 aDrum * giLevel * iVelocity / 127, iPan
  gaLeft += aLeft
  gaRight += aRight
endop

; A sine that drops quickly to its pitch.
instr Kick
  iDecay = chnget:i("Kick decay")
  xtratim iDecay
  aHz = chnget:i("Kick pitch") * (1 + expon:a(4, 0.04, 0.2))
  Strike tanh(poscil:a(expon:a(1.8, iDecay, 0.004), aHz)), p5, 0.5
endin

; A drum head, and noise for the wires under it.
instr Snare
  xtratim 0.3
  aHead poscil expon:a(0.7, 0.16, 0.002), 185 + expon:a(90, 0.03, 5)
  aWires buthp rand:a(expon:a(0.9, 0.28, 0.002)), 1400
  Strike aHead + aWires * chnget:k("Snare snap"), p5, 0.46
endin

; Three quick bursts and a tail.
instr Clap
  xtratim 0.3
  aHands expseg 1, 0.01, 0.1, 0.001, 1, 0.01, 0.1, 0.001, 1, 0.25, 0.002
  Strike butbp(rand:a(aHands * 2), 1250, 1100), p5, 0.6
endin

; Squares at unrelated pitches ring like metal. Key 46 is the open hat.
instr Hat
  iDecay = (p4 == 46 ? 0.45 : 0.07)
  xtratim iDecay
  aMetal = vco2(1, 317, 10) + vco2(1, 463, 10) + vco2(1, 587, 10) + vco2(1, 829, 10) + rand:a(0.6)
  Strike buthp(aMetal, chnget:k("Hat tone")) * expon:a(0.4, iDecay, 0.002), p5, 0.35
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.6, 8000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 112

; Every second sixteenth comes this many beats late.
#define SWING #0.04#

{ 4 BAR
  i "Kick" [$BAR * 4] 0.2 36 127
  i "Kick" [$BAR * 4 + 1.75 + $SWING] 0.2 36 85
  i "Kick" [$BAR * 4 + 2.5] 0.2 36 115
  { 2 BACK
    i "Snare" [$BAR * 4 + $BACK * 2 + 1] 0.2 38 115
  }
  i "Clap" [$BAR * 4 + 3] 0.2 40 100
  { 14 STEP
    i "Hat" [$BAR * 4 + $STEP / 4 + $STEP % 2 * $SWING] 0.1 42 [105 - $STEP % 2 * 45]
  }
  i "Hat" [$BAR * 4 + 3.5] 0.4 46 90
}

; A roll into the next time round.
{ 5 HIT
  i "Snare" [15.375 + $HIT / 8] 0.1 38 [40 + $HIT * 14]
}
e 17
</CsScore>
</CsoundSynthesizer>
