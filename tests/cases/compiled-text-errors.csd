; expect R -1 -1 -1 -1 1
; expect R nothing is left of it: -1 -1
; expect R 0
; expect R it is over
; warning compiled text:2:7
; warning cannot find the file "nowhere.orc"
; warning there is no `}` for this loop
; error index 5 is out of range for a length of 2 (instr 7, at init), at line 3 of the text that is compiled here
; error texts compile each other deeper than the limit
; error instrument 2 is still sounding
; error the tempo can change only under the option `-t`
; error the index is from 0 to 3
; error clock 3 is running
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

gSEndless = "iRes compilestr gSEndless"

instr 1
  iText compilestr "#define LOST #1# \n aOut nosuch 1 \n giLost = 1 \n instr Lost \n endin"
  iValue evalstr "return +"
  iScore readscore "{ 2 N \n i 1 0 1"
  prints "R %g %g %g %g %g\n", iText, iScore, compileorc("nowhere.orc"), compilecsd("nowhere.csd"), iValue == iValue ? 0 : 1
  prints "R nothing is left of it: %g %g\n", nstrnum("Lost"), compilestr("giKept = giLost")
  prints "R %g\n", compilestr("instr 7 \n iPair[] init 2 \n print iPair[p4] \n endin")
  schedule 7, 0, 0.01, 5
endin

instr 2
  remove 2
endin

instr 3
  iRes compilestr gSEndless
  prints "R it is over\n"
endin

instr 4
  tempo 120, 60
endin

instr 5
  writescratch 1, 4
endin

instr 6
  clockon 3
  print readclock(3)
endin
</CsInstruments>
<CsScore>
i 1 0.01 0.01
i 2 0.02 0.01
i 3 0.03 0.01
i 4 0.04 0.01
i 5 0.05 0.01
i 6 0.06 0.01
</CsScore>
</CsoundSynthesizer>
