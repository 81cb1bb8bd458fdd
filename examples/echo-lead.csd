; A singing pulse lead, with echoes that keep the host's tempo.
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
chn_k "Tone", 1, 3, 2600, 400, 10000
chn_k "Vibrato", 1, 2, 18, 0, 60
chn_k "Echo", 1, 2, 0.4, 0, 1
chn_k "Feedback", 1, 2, 0.45, 0, 0.85
chn_k "Sixteenths", 1, 1, 3, 1, 8

gaLead init 0
massign 0, "Lead"
alwayson "Echo"

; p4 is the MIDI note and p5 its velocity.
instr Lead
  iLevel = 0.19
  ; The pitch slides up into the note, and the vibrato comes late.
  kCents = linseg:k(-45, 0.05, 0) + poscil:k(linseg:k(0, 0.25, 0, 0.4, 1) * chnget:k("Vibrato"), 5.6)
  kHz = cpsmidinn(p4) * cent(kCents)
  aWave = vco2(0.6, kHz, 2, 0.35 + poscil:k(0.12, 0.6)) + vco2(0.4, kHz * 1.003)
  aTone butlp atone(aWave, 20), port(chnget:k("Tone"), 0.02, chnget:i("Tone"))
  aAmp madsr 0.012, 0.2, 0.8, 0.12
  gaLead += aTone * aAmp * iLevel * (0.5 + p5 / 254)
endin

; One line with two taps: the first echo falls left and the second right.
instr Echo
  kBpm = chnget:k("HOST_BPM")
  kSeconds = chnget:k("Sixteenths") * 15 / (kBpm > 0 ? kBpm : 112)
  aSeconds = a(port(limit(kSeconds, 0.02, 2), 0.05, 0.4))
  aLine delayr 4.1
  aLeft deltapi aSeconds
  aRight deltapi aSeconds * 2
  delayw tone(gaLead + aRight * chnget:k("Feedback"), 3500)
  kEcho port chnget:k("Echo"), 0.02, chnget:i("Echo")
  outs gaLead + aLeft * kEcho, gaLead + aRight * kEcho * 0.8
  clear gaLead
endin
</CsInstruments>
<CsScore>
t 0 112

;        start length note velocity
i "Lead" 0     1.4    69   110
i .      1.5   0.4    72   90
i .      2     0.9    76   115
i .      3     0.4    74   90
i .      3.5   2.2    72   100
i .      6.5   0.4    67   80
i .      7     0.9    71   95
i .      8     1.4    69   110
i .      9.5   0.4    76   95
i .      10    0.9    81   120
i .      11    0.4    79   95
i .      11.5  0.4    74   90
i .      12    2.8    76   110
e 20
</CsScore>
</CsoundSynthesizer>
