; A round bass: a pulse and a sine below it, with a filter that snaps shut.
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
chn_k "Cutoff", 1, 3, 220, 60, 3000
chn_k "Snap", 1, 2, 3, 0, 5
chn_k "Decay", 1, 3, 0.22, 0.04, 1.5
chn_k "Resonance", 1, 2, 0.35, 0, 0.85
chn_k "Sub", 1, 2, 0.6, 0, 1
chn_k "Drive", 1, 3, 1.6, 1, 8

massign 0, "Bass"

; p4 is the MIDI note and p5 its velocity.
instr Bass
  iHz = cpsmidinn(p4)
  iLevel = 0.2
  ; The filter opens by so many octaves, and more for a harder note.
  kOctaves expon 1, chnget:i("Decay"), 0.2
  kCutoff = chnget:k("Cutoff") * 2 ^ (kOctaves * chnget:k("Snap") * p5 / 127)
  aPulse = vco2(0.5, iHz, 2, 0.4) + vco2(0.5, iHz * 1.004)
  aTone moogladder aPulse, limit(iHz + kCutoff, 40, 14000), chnget:k("Resonance")
  aTone = aTone * 2 + poscil:a(chnget:k("Sub") * 0.6, iHz / 2)
  kDrive port chnget:k("Drive"), 0.02, chnget:i("Drive")
  aAmp madsr 0.003, 0.3, 0.75, 0.05
  aOut = atone(tanh(aTone * kDrive), 15) / kDrive ^ 0.3 * aAmp * iLevel
  outs aOut, aOut
endin
</CsInstruments>
<CsScore>
t 0 108

;        start length note velocity
i "Bass" 0     0.7    40   120
i .      0.75  0.2    40   70
i .      1.5   0.4    52   110
i .      2     0.4    50   90
i .      2.75  0.45   47   100
i .      3.5   0.4    43   95
i .      4     0.7    45   120
i .      4.75  0.2    45   70
i .      5.5   0.4    55   115
i .      6     0.2    57   90
i .      6.5   0.45   47   105
i .      7     0.45   43   90
i .      7.5   0.4    42   100
e 8.5
</CsScore>
</CsoundSynthesizer>
