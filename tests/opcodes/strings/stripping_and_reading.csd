; Stripping strings, the numbers in them, and the settings.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  Stext = " \t a b  "
  prints "R [%s] [%s] [%s] [%s]\n", strstrip(Stext), strstrip(Stext, "l"), strstrip(Stext, "r"), strstrip("  ")
  iNumbers[] string2array "1 2.5.3, -3e2 .5 +4 x --2 1e 7-8 1E-2"
  iIndex = 0
  while iIndex < lenarray(iNumbers) do
    prints "R %g\n", iNumbers[iIndex]
    iIndex += 1
  od
  kNumbers[] string2array "[5;6]"
  println "R %g %g", kNumbers[0], kNumbers[1]
  prints "R %s %s %s\n", getcfg(4), getcfg(5), getcfg(6)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
