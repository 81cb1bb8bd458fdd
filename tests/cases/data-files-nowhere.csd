; Where no folder may be written, each opcode that writes says so and the piece plays on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  iHandle fiopen "log.txt", 0
  iSame fiopen iHandle, 0
  fprints "log.txt", "%s %d", "key", 60
  fprints iHandle, "again"
  fprintks "log.txt", "%s %d", "key", 60
  fprintks iHandle, "again"
  fouti iHandle, 0, 1, 60
  foutir iHandle, 0, 1, 60
  ficlose "log.txt"
  ficlose iHandle
  dumpk 1, "one", 8, 0
  dumpk 1, 3, 8, 0
  dumpk2 1, 2, "two", 8, 0
  dumpk2 1, 2, 3, 8, 0
  dumpk3 1, 2, 3, "three", 8, 0
  dumpk3 1, 2, 3, 3, 8, 0
  dumpk4 1, 2, 3, 4, "four", 8, 0
  dumpk4 1, 2, 3, 4, 3, 8, 0
  foutk "controls", 0, 1, 2
  aSilence = 0
  soundout aSilence, "mono", 4
  soundout aSilence, 4
  soundouts aSilence, aSilence, "stereo", 6
  soundouts aSilence, aSilence, 5
  prints "R plays\n"
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
; warning no file can be written here, so "log.txt" is left out
; warning "dumpk.3" is left out
; warning "soundout.4" is left out
; expect R plays
