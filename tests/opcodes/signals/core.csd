; Changes of rate, and noticing changes.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 11
0dbfs = 1

instr 1
  kX = int(line:k(1, p3, 9))
  aX oscili 1, 500
  outch 1, a(kX)
  outch 2, interp(kX)
  outch 3, interp(kX, 0, 1)
  outch 4, interp(kX, 0, 0, 5)
  outch 5, upsamp(k(aX))
  outch 6, upsamp(downsamp(aX, 9))
  outch 7, upsamp(vaget(5, aX))
  outch 8, upsamp(changed(kX, 3))
  outch 9, upsamp(changed(sprintfk("%d", kX)))
  vaset 2, 7, aX
  outch 10, aX
  clear aX
  outch 11, aX
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: all
