; vbapmove in three dimensions.
; In a note's first period Csound's gains overshoot, as they count from the period's start.
; differs with exact starts: 1 2
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1
vbaplsinit 3, 6, 0, 0, 90, 0, 180, 0, 270, 0, 0, 90, 0, -90

instr 1
  aIn rand 0.5
  a1, a2, a3, a4, a5, a6 vbapmove aIn, 0.07, 0, 6, 10, 10, 80, 60, 200, -20
  outch 1, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6
  a1, a2, a3, a4, a5, a6 vbapmove aIn, 0.07, 0, -6, 10, 20, 1000, -1500, -500, 3000
  outch 2, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
