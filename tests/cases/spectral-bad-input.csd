; Each bad argument ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16

instr 1
  fBins pvsinit 256
  aOut tradsyn fBins, 1, 1, 10, -1
endin
instr 2
  fFreqs, fPhases pvsifd a(0), 256, 100, 1
endin
instr 3
  fBins pvsinit 256
  kSum specsum fBins
endin
instr 4
  wBands spectrum a(0), 0.01, 4, 12
  aOut pvsynth wBands
endin
instr 5
  aLeft, aRight pconvolve a(0), "../fixtures/example_files/voice.wav"
endin
instr 6
  kHz, kRms pitchamdf a(0), 500, 100
endin
instr 7
  kFrame[] init 100
  aOut olabuffer kFrame, 3
endin
instr 8
  fWave pvsosc 1, 440, 1, 256, 64, 256, 1, 1
endin
instr 9
  prints "R still playing\n"
endin
</CsInstruments>
<CsScore>
{ 9 N
i [$N + 1] 0 0.02
}
</CsScore>
</CsoundSynthesizer>
; error this needs a stream of tracks
; error the hop must divide the FFT size
; error this needs a spectrum that `spectrum` has made
; error the spectrum has not been made yet
; error there must be an output for each of the response's 1 channels
; error the lowest pitch must be above 0 and below the highest
; error the overlap must be a whole number that divides the array's length, 100
; error the only format is 0
; expect R still playing
