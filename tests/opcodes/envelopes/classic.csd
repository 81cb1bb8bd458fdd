; Attack, decay, sustain and release, with stages that are missing or too long.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 21
0dbfs = 1

instr 1
  outch 1, upsamp(adsr:k(0.0203, 0.0107, 0.5, 0.0304))
  outch 2, adsr:a(0.0203, 0.0107, 0.5, 0.0304)
  outch 3, upsamp(adsr:k(0.0203, 0.0107, 0.5, 0.0304, 0.01))
  outch 4, adsr:a(0.0203, 0.0107, 0.5, 0.0304, 0.01)
  outch 5, upsamp(adsr:k(0.02, 0, 0.5, 0))
  outch 6, adsr:a(0.02, 0, 0.5, 0)
  outch 7, upsamp(adsr:k(0.08, 0.08, 0.5, 0.3))
  outch 8, adsr:a(0.08, 0.08, 0.5, 0.3)
  outch 9, upsamp(xadsr:k(0.0203, 0.0107, 0.5, 0.0304))
  outch 10, xadsr:a(0.0203, 0.0107, 0.5, 0.0304)
  outch 11, upsamp(xadsr:k(0.0203, 0.0107, 0.5, 0.0304, 0.01))
  outch 12, xadsr:a(0.0203, 0.0107, 0.5, 0.0304, 0.01)
  outch 13, upsamp(xadsr:k(0.02, 0, 0.5, 0))
  outch 14, xadsr:a(0.02, 0, 0.5, 0)
  outch 15, upsamp(xadsr:k(0.08, 0.08, 0.5, 0.03))
  outch 16, xadsr:a(0.08, 0.08, 0.5, 0.03)
  outch 17, upsamp(mxadsr:k(0.0203, 0.0107, 0.5, 0.0304))
  outch 18, mxadsr:a(0.0203, 0.0107, 0.5, 0.0304)
  outch 19, upsamp(mxadsr:k(0.0203, 0.0407, 0.5, 0.0204, 0.01, 0.1))
  outch 20, mxadsr:a(0.0203, 0.0407, 0.5, 0.0204, 0.01, 0.1)
  outch 21, expsega:a(1, 0.0103, 2, 0.0001, 3, 0.05, 0.5)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.2 0.05
f 0 0.3
</CsScore>
</CsoundSynthesizer>
