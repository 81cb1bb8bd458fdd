<CsoundSynthesizer>
<CsInstruments>
; The zak space.
sr = 1000
ksmps = 10
nchnls = 4
0dbfs = 1

zakinit 3, 4

instr 1
  ziw 2, 4
  ziwm 0.5, 4
  ziwm 7, 3, 0
  zkw timeinstk(), 0
  zkwm 0.25, 1.7
  zkwm 5, 2, 0
  zaw oscili(0.5, 30), 0
  zawm oscili(0.25, 70), 3
  zawm oscili(0.25, 110), 3
  zawm line:a(0, p3, 1), 1, 0
  zawm upsamp(0.1), 2
endin

instr 2
  prints "R %g %g\n", zir(4), zir(3)
  printf "R %g %g %g %g %g %g\n", timeinstk(), zkr(0), zkr(1), zkr(2), zkmod(3, 1), zkmod(3, -2), zkmod(3, 0)
  aone = zar(1)
  outc zar(0), zarg(3, 0.5), zamod(aone, 3), zamod(aone, -2)
  zacl 3
  if timeinstk() % 3 == 0 then
    zacl 1, 2
    zkcl 1, 2
  endif
endin
</CsInstruments>
<CsScore>
i 1 0 0.06
i 2 0 0.08
</CsScore>
</CsoundSynthesizer>
