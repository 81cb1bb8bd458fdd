; two.pvx is described in ../analysis/pvsfread.csd.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 5
0dbfs = 2
instr 1
  iTable = p4
  prints "R %d %d %d\n", iTable, ftlen(iTable), ftchnls(iTable)
  aIndex phasor sr / (ftlen(iTable) + 0.37)
  outch iTable - 0, tablei:a(aIndex * ftlen(iTable), iTable)
endin
</CsInstruments>
<CsScore>
f 1 0 33 -43 "../analysis/two.pvx" 0
f 2 0 64 43 "../analysis/two.pvx" 2
f 3 0 32 -43 "../analysis/two.pvx" 0
f 4 0 16 44 1
f 5 0 16 -44 "stiff.1"
i 1 0 0.02 1
i 1 0 0.02 2
i 1 0 0.02 3
i 1 0 0.02 4
i 1 0 0.02 5
</CsScore>
</CsoundSynthesizer>
