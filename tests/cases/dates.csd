; The clock is past this file's writing, and noon in July is in July in every time zone.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10

instr 1
  iNow date
  kNow date
  iWhole, iNanoseconds date
  kWhole, kNanoseconds date
  prints "R %d %d\n", iNow > 1.7e9 ? 1 : 0, abs(frac(iWhole) - iNanoseconds / 1e9) < 1e-3 || frac(iWhole) < 1e-3 ? 1 : 0
  printf "R %d %d\n", 1, kNow > iNow - 1 ? 1 : 0, kNanoseconds < 1e9 ? 1 : 0
  SThen dates 560.5 * 86400
  prints "R %s %s %d\n", strsub(SThen, 4, 7), strsub(SThen, 20, 24), strlen(dates())
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
; expect R 1 1
; expect R Jul 1971 25
; expect R 1 1
