; Pulses at 67 beats a minute set the pitch of a tone.
; compare spectrum
<CsoundSynthesizer>
<CsInstruments>
sr = 2000
ksmps = 20
nchnls = 2
0dbfs = 1

giFade ftgen 0, 0, 128, 7, 1, 128, 0

instr 1
  kPulse = (timeinsts() % 0.9 < 0.04 ? 1000 : 0)
  aSettled linseg 0, 4.5, 0, 0.05, 1
  kTempo tempest kPulse, 0.02, 0.1, 3, 2, 30, 0.005, 0, 60, giFade
  outch 1, poscil(aSettled, 3 * kTempo)
  kTempo tempest kPulse, 0.02, 0.1, 3, 10, 30, 0.005, 0.3, 70, giFade, 0.5, 0.9
  outch 2, poscil(aSettled, 3 * kTempo)
endin
</CsInstruments>
<CsScore>
i 1 0 6
</CsScore>
</CsoundSynthesizer>
