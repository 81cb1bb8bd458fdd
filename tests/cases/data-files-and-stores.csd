; What cannot be compared with Csound: files by number, folders, a shuffle, and a spectrum on the stack.
; doubles.bin is 1.5, -2 and 1/3 as 64-bit floats.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
strset 1, "../fixtures/example_files/keys.txt"
strset 2, "../fixtures/example_files/voice.wav"

instr 1
  Sfiles[] directory "../opcodes/language", ".bin"
  Snone[] directory "nowhere"
  prints "R folder %d %s %s %d %d\n", lenarray(Sfiles), Sfiles[0], Sfiles[1], lenarray(Snone), strlen(pwd()) > 0 ? 1 : 0
  i1, i2, i3, i4 init -1
  fini "../opcodes/language/doubles.bin", 0, 2, i1, i2, i3, i4
  prints "R doubles %g %g %g %g\n", i1, i2, i3, i4
  Sline, kLine readf 1
  k1 readk 1, 8, 0
  k2, k3 readk2 1, 8, 0
  k4, k5, k6 readk3 1, 7, 0
  k7, k8, k9, k10 readk4 1, 8, 0
  Sslow readks 1, 0
  Sfirst, iLine readfi 1
  aVoice init 0
  aVoices[] init 0
  kVoice init 0
  fin 2, 9000, 0, aVoice
  fin 2, 9000, 0, aVoices
  fink 2, 9000, 0, kVoice
  aFirst = aVoices[0]
  println "R numbered %d %d %d %d %d %d %d %d %d %d %d %d %d %d %d", kLine, k1, k2, k3, k4, k5, k6, k7, k8, k9, k10, \
    strlenk(Sslow), strlen(Sfirst), aVoice[0] == kVoice && kVoice != 0 ? 1 : 0, aFirst[0] == kVoice ? 1 : 0
endin

instr 2
  iTable ftgen 0, 0, -100, -7, 0, 100, 100
  kOrder[] genarray_i 0, 99
  tableshufflei iTable
  tableshuffle iTable
  kShuffled[] tab2array iTable
  kMoved = sumarray(abs(kShuffled - kOrder))
  kLost = sumarray(abs(sorta(kShuffled) - kOrder))
  println "R shuffled %d %d", kMoved > 1000 ? 1 : 0, kLost == 0 ? 1 : 0
endin

instr 3
  fTone pvsanal oscili:a(1, 125), 64, 16, 64, 1
  push_f fTone
  fCopy pop_f
  kAmp, kHz pvsbin fTone, 8
  kCopiedAmp, kCopiedHz pvsbin fCopy, 8
  if timeinstk() == 25 then
    println "R the spectrum is the same, and sounds: %d", kAmp == kCopiedAmp && kHz == kCopiedHz && kAmp > 0.5 ? 1 : 0
  endif
endin

; Csound prints these too, but spoils its own output on the way.
instr 4
  iTable ftgen 20, 0, 4, -2, 1, 2, 3, 4
  iResult ftresizei 20, 2
  prints "R resized %d %d %g\n", iResult, ftlen(20), table(2, 20)
  kResult ftresize 20, 5.7
  println "R resized %d %d %g", kResult, tableng:k(20), tablekt:k(1, 20)
  iCount = 0
  while iCount < 4 do
    Sline, iLine readfi 1
    prints "R line %d of %d bytes\n", iLine, strlen(Sline)
    iCount += 1
  od
endin

instr 5
  Sline readks "../opcodes/language/words.txt", 0.02
  println "R slow line of %d bytes", strlenk(Sline)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
i 2 0.01 0.01
i 3 0.02 0.3
i 4 0.4 0.01
i 5 0.5 0.04
</CsScore>
</CsoundSynthesizer>
; warning there is no folder "nowhere"
; expect R folder 2 ../opcodes/language/doubles.bin ../opcodes/language/plain.bin 0 1
; expect R doubles 1.5 -2 0.333333 0
; expect R numbered 1 57 57 60 57 60 64 57 60 64 69 12 12 1 1
; expect R shuffled 1 1
; expect R the spectrum is the same, and sounds: 1
; expect R resized 0 3 3
; expect R line 1 of 12 bytes
; expect R line 2 of 12 bytes
; expect R line -1 of 0 bytes
; expect R line 1 of 12 bytes
; expect R resized 0 7 2
; expect R slow line of 11 bytes
; expect R slow line of 11 bytes
; expect R slow line of 20 bytes
; expect R slow line of 20 bytes
