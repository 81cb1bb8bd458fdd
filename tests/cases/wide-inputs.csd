<CsoundSynthesizer>
<CsOptions>
-i ../opcodes/files/stereo.wav
</CsOptions>
<CsInstruments>
; Channels that the input lacks are silent, where Csound ends the note. The file starts at 0 and 0.5.
; expect R 0.5 0
; expect R 0.5 0
; expect R 0.5 0
; expect R 0.5 0
sr = 8000
ksmps = 10
nchnls = 2
0dbfs = 1

instr 1
  a1, a2, a3, a4 inq
  printf "R %g %g\n", 1, k(a2), k(a4)
  a1, a2, a3, a4, a5, a6 inh
  printf "R %g %g\n", 1, k(a2), k(a6)
  a1, a2, a3, a4, a5, a6, a7, a8 ino
  printf "R %g %g\n", 1, k(a2), k(a8)
  a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15, a16, \
    a17, a18, a19, a20, a21, a22, a23, a24, a25, a26, a27, a28, a29, a30, a31, a32 in32
  printf "R %g %g\n", 1, k(a2), k(a32)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
