; An additive voice that calls itself once for each partial. Stretch turns it from string to bell.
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
chn_k "Partials", 1, 1, 10, 1, 32
chn_k "Stretch", 1, 2, 0.004, 0, 0.3
chn_k "Tilt", 1, 2, 1.3, 0.7, 3
chn_k "Shimmer", 1, 2, 0.5, 0, 1
chn_k "Decay", 1, 3, 7, 0.5, 20
chn_k "Space", 1, 2, 0.45, 0, 1

gaLeft init 0
gaRight init 0
massign 0, "Glass"
alwayson "Room"

; Partial iNumber and all those above it. Each fades and shimmers at a rate of its own.
opcode Partials, aa, ii
  iRootHz, iNumber xin
  iHz = iRootHz * iNumber ^ (1 + chnget:i("Stretch"))
  kFade expon 1, chnget:i("Decay") / sqrt(iNumber), 0.01
  kShimmer = 1 + poscil:k(chnget:k("Shimmer") * (1 - 1 / iNumber), 0.9 + iNumber * 0.37)
  aSine poscil kFade * kShimmer / iNumber ^ chnget:i("Tilt"), iHz
  aLeft, aRight pan2 aSine, 0.5 + 0.4 * sin((iNumber - 1) * 2.4)
  if iNumber < chnget:i("Partials") && iHz < sr / 5 then
    aMoreLeft, aMoreRight Partials iRootHz, iNumber + 1
    aLeft += aMoreLeft
    aRight += aMoreRight
  endif
  xout aLeft, aRight
endop

; p4 is the MIDI note and p5 its velocity.
instr Glass
  iLevel = 0.175
  aLeft, aRight Partials cpsmidinn(p4), 1
  aAmp = linsegr:a(0, 0.006, 1, 1.2, 0) * iLevel * (0.2 + 0.8 * p5 / 127)
  gaLeft += aLeft * aAmp
  gaRight += aRight * aAmp
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.87, 10000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 80

; Open fifths stacked on each root, climbing once in a bar.
F 1 0 4 -2  52 48 55 50
F 2 0 8 -2  0 7 14 19 26
{ 4 BAR
  { 5 STEP
    i "Glass" [$BAR * 4 + $STEP * 0.75] [3.5 - $STEP * 0.6] [1 T $BAR + 2 T $STEP] [105 - $STEP * 9]
  }
}
e 20
</CsScore>
</CsoundSynthesizer>
