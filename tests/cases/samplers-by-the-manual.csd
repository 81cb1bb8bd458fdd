; What the manual promises, where Csound draws on the time of day or falls silent, or gives 0.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 8
0dbfs = 1
giOnes ftgen 0, 0, 16, 7, 1, 16, 1
giEven ftgen 0, 0, 1024, 7, 0, 1024, 1
giOneWave ftgen 0, 0, 8, -2, 0, 0, 1, 0, 0, 0, 0
strset 1, "../fixtures/example_files/tiny.sf2"
strset 2, "../fixtures/samples/mono.mp3"
strset 3, "../fixtures/example_files/chime.mp3"
giFont sfload 1
sndload 2
sfpassign 0, giFont, 0

; Of 1000 grains, 30% are muted. The standard deviation of the count is 14.5.
; Each is delayed by 0 to 3 samples alike, so a quarter of them start on the period's first sample.
instr 1
  aNone init 0
  aGrains partikkel 1000, 0.5, giEven, aNone, 0, -1, -1, -1, 0, 0.5, 0.125, 1, -1, 0, 0.5, -1, -1, aNone, -1, -1,
    giOnes, 1, 1, 1, -1, 0.3, giOnes, -1, -1, -1, giOneWave, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 10
  kPlayed init 0
  kPrompt init 0
  kPlayed += max_k(aGrains, 1, 1)
  kPrompt += vaget(0, aGrains)
  printf "R %d %d\n", timeinstk() == 1000 ? 1 : 0, abs(kPlayed - 700) < 50 ? 1 : 0, abs(kPrompt - 175) < 45 ? 1 : 0
endin

; An instrument has the envelope that it has in a preset.
instr 2
  aPreset sfplay3m 100, 60, 1, 1, 0, 0, 0, 2
  aInstrument sfinstr3m 100, 60, 1, 1, 0, giFont, 0, 0, 2
  aCubic, aRight sfinstr3 100, 60, 1, 1, 0, giFont, 0, 0, 2
  aCubic += aRight
  aLinear, aRight sfinstr 100, 60, 1, 1, 0, giFont, 0, 0, 1
  aLinear += aRight - sfinstrm(100, 60, 1, 1, 0, giFont, 0, 0, 1)
  kDifference peak abs(aPreset - aInstrument) + abs(aPreset - aCubic) + abs(aLinear)
  kLevel peak aInstrument
  printf "R %.6f %d\n", timeinstk() == 100 ? 1 : 0, kDifference, kLevel > 1000 ? 1 : 0
endin

; Grains go backwards through a file as they do through its table.
instr 3
  iVoice ftgen 0, 0, 0, -1, "../fixtures/example_files/voice.wav", 0, 0, 0
  aTable syncloop 1, 500, -0.25, 0.001, -0.125, 0, 1, iVoice, giOnes, 4, 0.25
  aFile diskgrain "../fixtures/example_files/voice.wav", 1, 500, -0.25, 0.001, -0.125, giOnes, 4, 1, 0.25
  kDifference peak aTable - aFile
  kLevel peak aFile
  printf "R %.6f %d\n", timeinstk() == 200 ? 1 : 0, kDifference, kLevel > 0.05 ? 1 : 0
endin

; By its headers, the file has 13 frames of 1152 samples, at 160 kilobits a second.
instr 4
  SFile = "../fixtures/samples/mono.mp3"
  iFrames = mp3len(SFile) * mp3sr(SFile) / 1152
  prints "R %d %d %d %.2f\n", mp3sr(SFile), mp3nchnls(SFile), mp3bitrate(SFile), iFrames
  prints "R %d %d %d %.3f %d\n", mp3sr(2), mp3nchnls(2), mp3bitrate(2), mp3len(2), filebit(2)
  prints "R %d %d\n", mp3nchnls("../fixtures/example_files/chime.mp3"), filebit("notes.inc")
endin

; One output is the mean of two, to within a step of 16 bits. Csound overruns its buffer here.
instr 5
  aLeft, aRight mp3in 3
  aMean mp3in 3, 0.1, 1, 1, 64
  aPlain mp3in "../fixtures/example_files/chime.mp3"
  kSteps peak (aMean + aPlain - aLeft - aRight) / 2 * 32767
  kLevel peak aMean
  printf "R %d %d\n", timeinstk() == 200 ? 1 : 0, kSteps < 1.001 ? 1 : 0, kLevel > 0.1 ? 1 : 0
endin
</CsInstruments>
<CsScore>
i 1 0 1
i 2 1 0.1
i 3 1.1 0.2
i 4 1.3 0.01
i 5 1.4 0.2
</CsScore>
</CsoundSynthesizer>
; expect R 1 1
; expect R 0.000000 1
; expect R 0.000000 1
; expect R 32000 1 160 13.00
; expect R 32000 1 160 0.468 -130
; expect R 2 16
; expect R 1 1
