; Direct, partitioned, live and time-varying convolution.
; differs with exact starts: 8 9
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 10
0dbfs = 3

giResponse ftgen 0, 0, 64, 10, 1, 0, 0, 1
giRecording ftgen 0, 0, 512, -2, 0

instr 1
  aNoise rand 0.05
  aSweep line 200, p3, 330
  aIn = aNoise + oscili(0.3, aSweep) + oscili(0.2, 3 * aSweep)
  aOther rand 0.3, 0.3
  kRise line 0, p3, 1
  tablew kRise, 3, giResponse
  outch 1, dconv(aIn, 21, giResponse)
  outch 2, dconv(aIn, 500, giResponse)
  SFile = "../../fixtures/example_files/voice.wav"
  aOut pconvolve aOther, SFile, 2000
  outch 3, aOut
  aOut pconvolve aOther, SFile
  outch 4, aOut
  tablew aIn, phasor:a(sr / 512), giRecording, 1
  kPeriod timeinstk
  kUpdate = (kPeriod == 2 || kPeriod == 5 || kPeriod == 40 ? 1 : (kPeriod == 90 ? -1 : 0))
  outch 5, liveconv(aOther, giRecording, 64, kUpdate, 0)
  outch 6, liveconv(aOther, giResponse, 8, kUpdate, 0)
  aGate = oscili(1, 31)
  outch 7, tvconv(aIn, aOther, 1, 1, 1, 37)
  outch 8, tvconv(aIn, aOther, aGate, 0.7 - kRise, 1, 20)
  outch 9, tvconv(aIn, aOther, 0.7 - kRise, aGate, 16, 128)
  outch 10, tvconv(aIn, aOther, aGate, -aGate, 300, 50)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
