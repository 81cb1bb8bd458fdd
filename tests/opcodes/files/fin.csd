; Samples as they are, from files with a header and without. ../language/plain.bin has twelve floats.
; After a start inside a period, Csound leaves out as many of the stereo file's last frames.
; differs with exact starts: 1 2
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 7
0dbfs = 1

instr 1
  aLeft, aRight, aMono init 0
  kLeft, kRight, kFloat, kWhole init 0
  aOne[] init 1
  fin "stereo.wav", 100, 0, aLeft, aRight
  fin "chirp.wav", 20, 0, aOne
  fink "./stereo.wav", 50, 0, kLeft, kRight
  fink "../language/plain.bin", 2, -2, kFloat
  fink "./../language/plain.bin", 0, -1, kWhole
  out aLeft, aRight, aOne[0], a(kLeft), a(kRight), a(kFloat), a(kWhole)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
