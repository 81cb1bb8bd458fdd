; Files by number and with a stated format, and a sound's second loop.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 7
0dbfs = 1

strset 9, "chirp.wav"
giChirp ftgen 1, 0, 0, 1, "chirp.wav", 0, 0, 0
giStereo ftgen 2, 0, 0, 1, "stereo.wav", 0, 0, 0

instr 1
  outch 1, diskin:a(7, 1.1, 0, 0, -5) + diskin2:a("chirp.wav", 1.2, 0, 0, 0, 0, 0, 0, 1)
  outch 2, diskin:a("chirp.wav", 0.9, 0, 0, 4, 0, 4096)
  outch 3, soundin:a("chirp.wav", 0.01, 4, 0, 2048)
  xtratim 0.1
  outch 4, loscil:a(0.5, 1, 1, 1, 1, 20, 120, 1, 150, 300)
  outch 5, loscil3:a(0.5, 1, 1, 1, 1, 20, 120, 2, 150, 300)
  outch 6, lposcil3(0.5, 1.1, 10, 200, 1, 50)
  aLeft, aRight mincer line:a(0, p3, 0.03), 0.5, 1.2, 2, 1, 128, 4
  outch 7, aLeft + 2 * aRight
  prints "R %g %g %g %g %g\n", filenchnls(7, 0), filesr(7, 0), filepeak(9), filevalid(7), filevalid(8)
  printf "R %g\n", 1, filevalid:k("chirp.wav")
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 4 5
