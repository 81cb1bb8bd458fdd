; Sliding streams whose controls are signals.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 4
0dbfs = 1

instr 1
  aIn = poscil(0.3, 440) + rand:a(0.1)
  aUp line 0.1, p3, 0.9
  fIn pvsanal aIn, 64, 1, 64, 1
  fOther pvsanal rand:a(0.9, 0.2), 64, 1, 64, 1
  outch 1, pvsynth(pvsbandp(fIn, 100 + aUp * 100, 400, 900 + aUp * 500, 2000 + aUp * 500))
  outch 2, pvsynth(pvsbandr(fIn, 100 + aUp * 100, 400 + aUp * 100, 900 + aUp * 500, 2000 + aUp * 500))
  outch 3, pvsynth(pvsfilter(fIn, fOther, aUp))
  outch 4, pvsynth(pvsmooth(fIn, aUp, 1 - aUp))
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1 2 3 4
