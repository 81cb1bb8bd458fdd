<CsoundSynthesizer>
<CsInstruments>
; Tables from vco2init.
sr = 8000
ksmps = 10
nchnls = 10
0dbfs = 1
gisource ftgen 1, 0, 16384, 7, 0.3, 5000, 1, 0, -1, 11384, 0
gibuiltin vco2init 15, 100
giown vco2init -1, gibuiltin, 1.2, 64, 1024, gisource
giother vco2init -2, giown, -1, -1, -1, gisource
giunnumbered vco2init 16, -1, 1.5, 32

instr 1
  khz expon 20, p3, 3000
  prints "R %d %d %d %d\n", gibuiltin, giown, giother, giunnumbered
  prints "R %d %d %d\n", vco2ift(440, 0), ftlen(vco2ift(440, 0)), ftlen(vco2ift(2, 2))
  prints "R %d %d %d\n", vco2ift(5000, -1), ftlen(vco2ift(44, -1)), ftlen(vco2ift(440, -2, 0.1))
  k1 vco2ft khz, 3, 0.25
  a2 oscilikt 0.5, khz, vco2ft(khz, 0)
  a3 oscilikt 0.5, khz, vco2ft(khz, 1)
  a4 oscilikt 0.5, khz, vco2ft(khz, 2)
  a5 oscilikt 0.5, khz, vco2ft(khz, 3)
  a6 oscilikt 0.5, khz, vco2ft(khz, -1)
  a7 oscilikt 0.5, khz, vco2ft(khz, -2)
  a8 vco2 0.5, khz, 14
  a9 vco2 0.5, khz, 12
  a10 vco2 0.5, khz, 2, 0.3
  outc a(k1), a2, a3, a4, a5, a6, a7, a8, a9, a10
endin
</CsInstruments>
<CsScore>

i1 0 0.2
</CsScore>
</CsoundSynthesizer>
