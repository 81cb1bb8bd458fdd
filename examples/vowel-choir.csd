; A small choir. A pulse passes through three formants, and Vowel moves them from "ah" to "oo".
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
chn_k "Vowel", 1, 2, 0.1, 0, 1
chn_k "Vibrato", 1, 2, 14, 0, 50
chn_k "Breath", 1, 2, 0.2, 0, 1
chn_k "Space", 1, 2, 0.55, 0, 1

; Rough formants in hertz for ah, eh, ee, oh and oo.
giFirst ftgen 0, 0, -5, -2, 730, 530, 300, 480, 320
giSecond ftgen 0, 0, -5, -2, 1100, 1800, 2250, 820, 760
giThird ftgen 0, 0, -5, -2, 2600, 2550, 3000, 2650, 2500

gaLeft init 0
gaRight init 0
massign 0, "Singer"
alwayson "Room"

; A pulse whose pitch wavers, and whose vibrato grows as the note is held.
opcode Throat, a, ii
  iHz, iVibratoHz xin
  kDepth = linseg:k(0, 0.9, 1) * chnget:k("Vibrato")
  kCents = poscil:k(kDepth, iVibratoHz) + jspline:k(7, 0.5, 3)
  xout vco2(1, iHz * cent(kCents), 2, 0.22)
endop

; p4 is the MIDI note and p5 its velocity.
instr Singer
  iHz = cpsmidinn(p4)
  iLevel = 0.17
  aSource = Throat(iHz, 5.1) + Throat(iHz * 1.003, 5.7) + rand:a(chnget:k("Breath"))
  kVowel = port(chnget:k("Vowel"), 0.05, chnget:i("Vowel")) * 3.999
  aVoice = butbp(aSource, tablei:k(kVowel, giFirst), 130)
  aVoice += butbp(aSource, tablei:k(kVowel, giSecond), 150) * 0.7
  aVoice += butbp(aSource, tablei:k(kVowel, giThird), 220) * 0.5
  aAmp madsr 0.3, 0.5, 0.9, 0.6
  aLeft, aRight pan2 aVoice * aAmp * iLevel * (0.5 + p5 / 254), 0.25 + p4 % 7 / 12
  gaLeft += aLeft
  gaRight += aRight
endin

; Every voice adds into gaLeft and gaRight, and this one note sends them out.
instr Room
  kSpace port chnget:k("Space"), 0.02, chnget:i("Space")
  aLeft, aRight reverbsc gaLeft, gaRight, 0.88, 8000
  outs gaLeft + aLeft * kSpace, gaRight + aRight * kSpace
  clear gaLeft, gaRight
endin
</CsInstruments>
<CsScore>
t 0 72

; Soprano, alto, tenor and bass. A + starts a note where the one before it ended.
i "Singer" 0 4 69 90
i . + 2 70
i . + 2 69
i . + 4 67
i . + 3.5 69

i "Singer" 0 8 65 80
i . + 2 65
i . + 2 64
i . + 3.5 66

i "Singer" 0 8 62 80
i . + 4 60
i . + 3.5 62

i "Singer" 0 4 50 90
i . + 4 46
i . + 4 48
i . + 3.5 50
e 19
</CsScore>
</CsoundSynthesizer>
