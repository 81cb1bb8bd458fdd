<CsoundSynthesizer>
<CsOptions>
-i ../files/stereo.wav
</CsOptions>
<CsInstruments>
; Neighbouring channels of the input and the output.
; In a period that starts late, Csound reads the input from the start of the period.
sr = 8000
ksmps = 10
nchnls = 2
0dbfs = 1

instr 1
  aleft, aright, aagain init 0
  inrg 1, aleft, aright
  inrg 2.7, aagain
  outrg 1, aright, aleft
  outrg 1.6 + int(line:k(0, p3, 1.9)), aagain * oscili(1, 300)
  out32 aleft * 0.5, aleft * 0.25
  ioutputs, iinputs nchnls_hw
  prints "R %d %d\n", ioutputs, iinputs
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2
