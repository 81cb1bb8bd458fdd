<CsoundSynthesizer>
<CsInstruments>
; What sound files say about themselves.
sr = 8000
ksmps = 10
nchnls = 1
0dbfs = 1


instr 1
  Sname strget p4
  prints "R %f %d %d %f %f\n", filelen(Sname), filenchnls(Sname), filesr(Sname), filepeak(Sname), filepeak(Sname, 1)
  prints "R %d %d %f\n", filevalid(Sname), filevalid("absent.wav"), filelen(7, 0)
  itable ftgen 0, 0, p5, 1, Sname, 0, 0, 0
  prints "\nR %d %d %d %d\n", ftlen(itable), nsamp(itable), ftchnls(itable), ftsr(itable)
  if p2 > 0 then
    prints "R %.4f\n", ftcps(itable)
  endif
endin
</CsInstruments>
<CsScore>

i1 0 0.01 "chirp.wav" 0
i1 + . "stereo.wav" 0
i1 + . "stereo.wav" 256
i1 + . "looped.aiff" 1024
</CsScore>
</CsoundSynthesizer>
