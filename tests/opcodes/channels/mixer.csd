<CsoundSynthesizer>
<CsInstruments>
; Sends at levels that are set, changed and left at 0.
sr = 1000
ksmps = 10
nchnls = 3
0dbfs = 1

MixerSetLevel_i 1, 10, 0.5
MixerSetLevel_i 2, 10, 0.25

instr 1
  MixerSetLevel p4, 20, timeinstk() / 10
  asig oscili 0.5, 70 * p4
  MixerSend asig, p4, 10, 0
  MixerSend asig, p4 + 0.5, 20.5, 2
  MixerSend asig, 7, 10, 1
  MixerSend asig, p4, 10, 1
endin

instr 2
  out MixerReceive(10, 0), MixerReceive(10, 1), MixerReceive(20, 2)
  printf "R %g %g\n", timeinstk(), MixerGetLevel(1, 20), MixerGetLevel(3, 4)
endin

instr 3
  MixerClear
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 1
i 1 0.02 0.05 2
i 2 0 0.08
i 3 0.03 0.05
</CsScore>
</CsoundSynthesizer>
