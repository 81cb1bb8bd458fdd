; Gates and triggers, some of which come before the last has run its course.
; Only the first instrument plays again: in a later note, Csound runs on past the last segment into other memory.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 15
0dbfs = 1

instr 1
  kCycle phasor 13
  kSustain line 1.2, p3, -0.2
  kTime line 0.002, p3, 0.04
  kGate = kCycle < 0.6 ? 0.5 : -1
  aTone oscili 1, 500
  outch 1, gtadsr:a(0.8, 0.011, 0.017, 0.4, 0.03, kGate)
  outch 2, gtadsr:a(aTone, kTime, kTime, kSustain, kTime * 9, kGate)
  outch 3, gtadsr:a(kSustain, 0, 0, 0.5, 0, kGate)
  outch 4, a(gtadsr:k(0.8, kTime, 0.017, kSustain, 0.2, kGate))
  aPlain = gtadsr(0.8, 0.01, 0.01, 0.5, 0.1, kGate)
  outch 5, aPlain
endin

instr 2
  kGate = phasor:k(13) < 0.6 ? 0.5 : -1
  kTrigger metro 17
  kOften metro 43
  outch 6, triglinseg:a(kTrigger, 0.1, 0.0113, 1, 0, 0.5, 0.0207, 0.2)
  outch 7, trigLinseg:a(kOften, 0.1, 0.0113, 1, 0.02, 0.5, 0.0107, 0.2)
  outch 8, a(triglinseg:k(kOften, 0.1, 0.0113, 1, 0.02, 0.5, 0.0107, 0.2))
  outch 9, a(trigLinseg:k(kGate * 2, 0.1, 0.0113, 1))
  outch 10, trigexpseg:a(kTrigger, 0.1, 0.0113, 1, 0.001, 0.5, 0.0207, 0.2)
  outch 11, trigExpseg:a(kOften, 0.1, 0.0113, 1, 0.02, 0.5)
  outch 12, a(trigexpseg:k(kOften, 0.1, 0.0113, 1, 0.02, 0.5, 0.0107, 0.2))
  outch 13, a(trigExpseg:k(kTrigger, 0.1, 0.0113, 1))
  outch 14, a(transegb:k(0.1, 0.05, 3, 1, 0.12, 0, 0.4, 0.11, 0, 0.7, 0.25, -4, 0))
  outch 15, transegb:a(0.1, 0.05, 3, 1, 0.12, 0, 0.4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.3
i 2 0 0.3
i 1 0.31 0.1
</CsScore>
</CsoundSynthesizer>
