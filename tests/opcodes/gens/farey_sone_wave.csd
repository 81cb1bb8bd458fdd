<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 10
0dbfs = 2
instr 1
  iTable = p4
  prints "R %d %d %d\n", iTable, ftlen(iTable), ftchnls(iTable)
  aIndex phasor sr / (ftlen(iTable) + 0.37)
  outch iTable - 2, tablei:a(aIndex * ftlen(iTable), iTable)
  prints "R %d\n", fareyleni(iTable * 7.3)
  printks "R %d\n", 0.009, fareylen(timeinstk() * iTable)
endin
</CsInstruments>
<CsScore>
f 1 0 4 -2 -0.1294 0.2241 0.8365 0.4830
f 2 0 -3 -2 0.3 1 0.6
f 3 0 32 "farey" 7 0
f 4 0 -18 "farey" 7 1
f 5 0 17 "farey" 9 2
f 6 0 64 "farey" 11 3
f 7 0 -11 "farey" 5 4
f 8 0 64 "sone" 0 8 4 0
f 9 0 65 "sone" 9 1 4 1
f 10 0 256 "wave" 1 14 0
f 11 0 32 "wave" 1 1 -1
f 12 0 128 "wave" 2 5 1
i 1 0 0.02 3
i 1 0 0.02 4
i 1 0 0.02 5
i 1 0 0.02 6
i 1 0 0.02 7
i 1 0 0.02 8
i 1 0 0.02 9
i 1 0 0.02 10
i 1 0 0.02 11
i 1 0 0.02 12
</CsScore>
</CsoundSynthesizer>
