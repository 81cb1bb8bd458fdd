; An instrument that plays inside another's note counts for as long as that note lasts.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  aInner subinstr 3
  prints "R %d %d %d\n", active:i(3), active:i(0), active:i(3, 1)
  if timeinstk() == 1 then
    reinit again
  endif
again:
  aMore subinstr 4
  rireturn
endin
instr 3
  out a(0)
endin
instr 4
  out a(0)
endin
instr 5
  prints "R later %d %d\n", active:i(3), active:i(3, 1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
i 1 0.02 0.03
i 5 0.1 0.01
</CsScore>
</CsoundSynthesizer>
; expect R 1 3 1
; expect R 2 6 2
; expect R later 0 2
