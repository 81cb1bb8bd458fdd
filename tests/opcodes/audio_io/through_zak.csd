<CsoundSynthesizer>
<CsOptions>
-i ../files/stereo.wav
</CsOptions>
<CsInstruments>
; Csound mixes up the channels of inz unless ksmps is 1, and ignores a second outz.
sr = 8000
ksmps = 1
nchnls = 2
0dbfs = 1

zakinit 6, 1

instr 1
  inz 1
  zaw zar(1) * oscili(1, 300), 3
  outz 2.5
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2
