; Recursion whose depth is a constant is written out; one that depends on a p-field is not.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
opcode Partials, k, io
  iCount, iDone xin
  kOwn init iDone
  kOwn += iDone + 1
  kRest = 0
  if iDone + 1 < iCount then
    kRest Partials iCount, iDone + 1
  endif
  xout kOwn + kRest / 2
endop
instr 1
  kOne Partials 1
  kFive Partials 5
  kMany Partials 300
  kAsked Partials p4
  printf "R %g %g %g %g\n", timeinstk(), kOne, kFive, kMany, kAsked
endin
</CsInstruments>
<CsScore>
i 1 0 0.03 5
i 1 0.05 0.02 2
</CsScore>
</CsoundSynthesizer>
; expect R 1 5.1875 6 5.1875
; expect R 2 8.75 10 8.75
; expect R 3 12.3125 14 12.3125
; expect R 1 5.1875 6 2.5
; expect R 2 8.75 10 4.5
