<CsoundSynthesizer>
<CsInstruments>
; Every kind of message that an orchestra can send.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kperiod timeinstk
  noteon 1, 60.7, 100
  noteoff 2, 60, 10
  outic 8, 1, 0.5, 0, 1
  outipb 8, 0.3, 0, 1
  outiat 8, 0.3, 0, 1
  outipc 8, 0.3, 0, 1
  outipat 8, 5, 0.3, 0, 1
  midiout_i 176, 3, 4, 5
  midiout kperiod == 2 ? 192 : 0, 7, 5, 0
  midiout kperiod == 3 ? 224 : 0, 17, 500, 6
  kstep = int(kperiod / 2) + 1
  outkc 6, 7, kstep, 0, 4
  outkpb 9, kstep, 0, 4
  outkat 10, kstep, 0, 4
  outkpc 11, kstep, 0, 4
  outkpat 12, 40, kstep, 0, 4
endin

instr 2
  kperiod timeinstk
  noteondur 3, 61, 62, 0.025
  noteondur 3, 62, 63, 1
  midion 4, 60 + int(kperiod / 2), 70.6
  midion2 5, 60 + kperiod, 70, kperiod % 2
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
i 2 0.06 0.05
f 0 0.15
</CsScore>
</CsoundSynthesizer>
