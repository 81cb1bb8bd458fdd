; glide.mp3 is a rising sine wave on the left and a steady one on the right, from `csound --mpeg`.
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
f 1 0 8192 -49 "glide.mp3" 0 0
f 2 0 8192 49 "glide.mp3" 0 1
f 3 0 0 -49 "glide.mp3" 0 2
f 4 0 0 -49 "glide.mp3" 0.1 3
f 5 0 4097 -49 "glide.mp3" 0 4
i 1 0 0.3 1
i 1 0 0.3 2
i 1 0 0.3 3
i 1 0 0.3 4
i 1 0 0.3 5
</CsScore>
</CsoundSynthesizer>
