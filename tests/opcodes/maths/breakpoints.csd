; Curves through two points and through many, read forwards and backwards and past both ends.
; Csound's `qnan` writes the period's first sample, even before the note's start.
; differs with exact starts: 13
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 13
0dbfs = 1

instr 1
  kX = oscili:k(2.1, 7) + 1.43
  aX = oscili:a(2.1, 23) + 1.43
  kXs[] fillarray 0, 1, 1, 2.5, 3
  kYs[] fillarray 1, 2, 5, -1, 7
  kYs[3] = kX
  kY, kZ bpf kX, kXs, kYs, kXs
  aOdd = 0
  vaset exp(1000), 3, aOdd
  aCount = qnan(aOdd)
  out a(linlin(kX, 10, 20, 2, 6)), a(lincos(kX, 10, 20, 0.5, 2)), a(bpf(kX, 0, 1, 1, kY, 3, 7)), \
    a(bpfcos(kX, 0, 1, 1, kY, 3, 7)), a(bpf(kX, kXs, kYs)), a(bpfcos(kX, kXs, kYs)), a(kY), a(kZ), \
    bpf(aX, 0, 1, 1, kX, 2, 4, 3, 7), bpfcos(aX, 0, 1, 1, kX, 2, 4, 3, 7), bpf(aX, kXs, kYs), bpfcos(aX, kXs, kYs), aCount
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
</CsScore>
</CsoundSynthesizer>
