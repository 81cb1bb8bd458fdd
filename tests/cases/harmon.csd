; Csound prints into its sound on standard output when `harmon` starts, so the pitches and levels here
; are copied from its run of this piece.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
0dbfs = 1

instr 1
  aIn = poscil(0.3, 220.5) + poscil(0.1, 441)
  aOut harmon aIn, p4, 0.2, p5, p6, p7, 100, 0.02
  kHz, kRms pitchamdf aOut, 90, 400
  printf "R %.0f Hz at %.2f\n", timeinstk() == 130 ? 1 : 0, kRms > 0 ? kHz : 0, kRms
endin
</CsInstruments>
<CsScore>
i 1 0 0.2 215 0.5 0 0
i 1 + . 230 0 147 1
i 1 + . 215 1.25 0 0
i 1 + . 0 1.25 0.5 0
</CsScore>
</CsoundSynthesizer>
; expect R 110 Hz at 0.14
; expect R 147 Hz at 0.16
; expect R 276 Hz at 0.20
; expect R 0 Hz at 0.00
