<CsoundSynthesizer>
<CsInstruments>
; Ramps with a reset.
sr = 8000
ksmps = 10
nchnls = 9
0dbfs = 1


instr 1
  kramp line 0, p3, 1
  aramp line 0, p3, 1
  apulses mpulse 1, 0.0231, 0.004
  awave oscili 1, 37, 1
  kpulses metro 31
  a1, a2 syncphasor 113, apulses, 0.2
  a3, a4 syncphasor 201 - 400 * aramp, apulses, -1
  a5 sc_phasor awave, 0.013, 0.2, 0.9, 0.4
  a6 sc_phasor awave, 0.013 * aramp, 0, 1
  a7 sc_phasor kpulses, -0.013, 0.2, 0.9, 0.4
  k8 sc_phasor kpulses, 0.07, 0.2, 0.9
  k9 trigphasor kpulses, 0.07, 0.2, 0.9, 0.5
  outc a1, a2, a3, a4, a5, a6, a7, a(k8), a(k9)
endin
</CsInstruments>
<CsScore>
f1 0 4096 10 1
f2 0 64 10 1 0.5 0.3
f3 0 17 -7 0.2 16 1
f4 0 4096 11 1
f5 0 1024 -19 1 0.5 270 0.5
i1 0 0.2
i1 0.25 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4
