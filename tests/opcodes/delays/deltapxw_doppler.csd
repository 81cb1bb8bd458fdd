; deltapxw and doppler.
; Csound's deltapxw and doppler read from the period's start.
; differs with exact starts: 1 2 3 4 5 6
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 6
0dbfs = 1

instr 1
  aIn rand 0.5
  aDelay = 0.004 + oscili:a(0.001, 20)
  aEnd delayr 0.02
  aOther delayr 0.01
  deltapxw aIn, aDelay, 4, 1
  deltapxw aIn, aDelay, 16
  outch 1, deltap3(0.01, 1), 2, aEnd, 3, aOther
  delayw aIn * 0.1
  delayw aIn * 0.1
  kSource line -3, p3, 12
  outch 4, doppler(aIn, kSource, 0)
  outch 5, doppler(aIn, kSource, oscili:k(0.5, 10), 200, 100)
  outch 6, doppler(aIn, line:k(1, p3, 40), 0, 340, 50)
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
</CsScore>
</CsoundSynthesizer>
