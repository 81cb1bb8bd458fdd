; The statements after it see the release in the same period.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  kBefore linsegr 1, 0.04, 0.2
  if timeinstk() == 2 then
    turnoff2 1, p4, 1
  endif
  kAfter linsegr 1, 0.04, 0.2
  printks "R %d %g %g %d\n", 0, timeinstk(), kBefore, kAfter, release()
endin
</CsInstruments>
<CsScore>
i 1 0 0.2 0
i 1 0.3 0.2 1
</CsScore>
</CsoundSynthesizer>
; expect R 1 1 1 0
; expect R 2 1 1 1
; expect R 3 1 0.8 1
; expect R 4 0.8 0.6 1
; expect R 5 0.6 0.4 1
; expect R 6 0.4 0.2 1
; expect R 1 1 1 0
; expect R 2 1 1 1
; expect R 3 1 0.8 1
; expect R 4 0.8 0.6 1
; expect R 5 0.6 0.4 1
; expect R 6 0.4 0.2 1
