; Each phoneme has a channel to itself, since their levels are far apart.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 20
0dbfs = 2

giPulse ftgen 0, 0, 256, 7, 0, 8, 1, 8, -1, 240, 0.3
giLong ftgen 0, 0, 4096, 10, 1, 1, 1
giSine ftgen 0, 0, 256, 10, 1

instr 1
  kAmp init 0.5
  kAmp += 0.002
  kHz init 180
  kHz += 1
  kLate = timeinsts() < 0.03 ? 220 : 330
  kPhoneme init 2.7
  kPhoneme = timeinsts() < 0.02 ? 2.7 : 7.7
  kFormant init 1
  kFormant = timeinsts() < 0.04 ? 1 : 0.7
  outch 1, voice(0.8, 150, 0, 1.1, 6, 0.03, giPulse, giSine)
  outch 2, voice(0.8, 170, 1, 1.1, 6, 0.03, giPulse, giSine)
  outch 3, voice(0.8, 190, 2, 1.1, 6, 0.03, giPulse, giSine)
  outch 4, voice(0.8, 210, 3, 1.1, 6, 0.03, giPulse, giSine)
  outch 5, voice(0.8, 230, 4, 1.1, 6, 0.03, giPulse, giSine)
  outch 6, voice(0.8, 250, 5, 1.1, 6, 0.03, giPulse, giSine)
  outch 7, voice(0.8, 270, 6, 1.1, 6, 0.03, giPulse, giSine)
  outch 8, voice(0.8, 290, 7, 1.1, 6, 0.03, giPulse, giSine)
  outch 9, voice(0.8, 310, 8, 1.1, 6, 0.03, giPulse, giSine)
  outch 10, voice(0.8, 330, 9, 1.1, 6, 0.03, giPulse, giSine)
  outch 11, voice(0.8, 350, 10, 1.1, 6, 0.03, giPulse, giSine)
  outch 12, voice(0.8, 370, 11, 1.1, 6, 0.03, giPulse, giSine)
  outch 13, voice(0.8, 390, 12, 1.1, 6, 0.03, giPulse, giSine)
  outch 14, voice(0.8, 410, 13, 1.1, 6, 0.03, giPulse, giSine)
  outch 15, voice(0.8, 430, 14, 1.1, 6, 0.03, giPulse, giSine)
  outch 16, voice(0.8, 450, 15, 1.1, 6, 0.03, giPulse, giSine)
  outch 17, voice(0.8, 530, 19, 1.1, 6, 0.03, giPulse, giSine)
  outch 18, voice(kAmp, kHz, 1, 0.5, kHz / 10, kAmp / 9, giPulse, giSine)
  outch 19, voice(0.5, kLate, kPhoneme, 1, 0, 0, giLong, giSine)
  outch 20, voice(0.5, 1700, 4, kFormant, 0, 0, giPulse, giSine)
endin
</CsInstruments>
<CsScore>
i 1 0 0.08
i 1 0.09 0.05
</CsScore>
</CsoundSynthesizer>
