<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 11
0dbfs = 2
instr 1
  iTable = p4
  prints "R %d %d %d\n", iTable, ftlen(iTable), ftchnls(iTable)
  aIndex phasor sr / (ftlen(iTable) + 0.37)
  outch iTable - 4, tablei:a(aIndex * ftlen(iTable), iTable)
endin
</CsInstruments>
<CsScore>
f 1 0 32 -7 1 10 1 4 0.1 18 0.3
f 2 0 64 -9 1.3 1 20 5.2 0.5 0 17.5 0.4 70 27.7 0.3 0
f 3 0 16 20 1
f 4 0 33 -7 1 32 0.2
f 5 0 64 -53 1 0 3
f 6 0 64 -53 1 1 3
f 7 0 64 -53 2 2 3
f 8 0 64 -53 2 3 3
f 9 0 64 -53 1 4 3
f 10 0 64 -53 1 5 3
f 11 0 64 -53 2 7 3
f 12 0 64 -53 1 9 3
f 13 0 64 -53 2 15 3
f 14 0 64 53 4
f 15 0 65 53 1 1
i 1 0 0.02 5
i 1 0 0.02 6
i 1 0 0.02 7
i 1 0 0.02 8
i 1 0 0.02 9
i 1 0 0.02 10
i 1 0 0.02 11
i 1 0 0.02 12
i 1 0 0.02 13
i 1 0 0.02 14
i 1 0 0.02 15
</CsScore>
</CsoundSynthesizer>
