; What Csound 6.18 crashes on or gets wrong, against the manual and the mathematics: a table of a
; 1000 Hz sine analysed at three pitches, and trackers on a tone of 220 Hz, which is octave 7.75.
<CsoundSynthesizer>
<CsInstruments>
sr = 16000
ksmps = 32
0dbfs = 1
giSine ftgen 0, 0, 4096, 9, 256, 1, 0

instr 1
  fFreqs, fPhases tabifd p4, 3, p5, 512, 128, p6, giSine
  kAmp, kHz pvsbin fFreqs, 32 * p5
  printf "R %.1f at %.2f kHz\n", timeinstk() == 3 ? 1 : 0, kAmp, kHz / 1000
endin

instr 2
  setksmps 1
  aIn = poscil(0.3, 220) + poscil(0.15, 440) + poscil(0.1, 660)
  kHz pitchac aIn, 100, 500, 1024
  wIn spectrum aIn, 0.01, 6, 24, 15
  kOct, kAmp specptrk wIn, 1, 7, 9, 8, -40, 3, 0.6
  kOdd, kOddAmp specptrk wIn, 1, 7, 9, 8, -40, 2, 0, 1, 5, 1, 0.1, 1
  kSoft, kSoftAmp specptrk wIn, 1, 7, 9, 8, 0, 3, 0.6
  kNow = timeinstk() == 6400 ? 1 : 0
  printf "R %.0f Hz\n", kNow, kHz
  ; Hamming's window gives a band 0.27 of its sinusoid.
  printf "R semitone %.0f with %.2f\n", kNow, 12 * kOct, kAmp / 0.27
  printf "R semitone %.0f with %.1f\n", kNow, 12 * kOdd, kOddAmp / 0.27
  printf "R too soft: %g %g\n", kNow, kSoft, kSoftAmp
endin

instr 3
  kPeriod timeinstk
  aOut liveconv a(kPeriod < 100 ? 1 : 0), giSine, 32, kPeriod == 1 ? 1 : 0, kPeriod == 110 ? 1 : 0
  printf "R cleared to %g\n", kPeriod == 112 ? 1 : 0, max_k(aOut, 1, 1)
  fFreqs, fPhases pvsifd aOut, 256, 64, 1
  part2txt "tracks.txt", partials(fFreqs, fPhases, 0.1, 1, 1, 10)
endin
</CsInstruments>
<CsScore>
i 1 0 0.02 0 1 1
i 1 0.02 0.02 0.25 2 0
i 1 0.04 0.02 -0.01 0.5 1
i 2 0.1 0.5
i 3 0.6 0.25
</CsScore>
</CsoundSynthesizer>
; expect R 1.5 at 1.00 kHz
; expect R 1.5 at 2.00 kHz
; expect R 1.5 at 0.50 kHz
; expect R 220 Hz
; expect R semitone 93 with 0.43
; expect R semitone 93 with 0.4
; expect R too soft: 0 0
; expect R cleared to 0
; warning no file can be written here
