; bformdec2 for each setup of speakers. Each has its own input, since Csound filters that in place.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 22
0dbfs = 1

instr 1
  aIn rand 0.5
  kAzimuth line -200, p3, 400
  kElevation line -50, p3, 70
  aField0[] init 4
  aField0 bformenc1 aIn, kAzimuth, kElevation
  aOuts0[] init 2
  aOuts0 bformdec2 1, aField0
  outch 1, aOuts0[0], 2, aOuts0[1] + 2 * aOuts0[1]
  aField1[] init 4
  aField1 bformenc1 aIn, kAzimuth, kElevation
  aOuts1[] init 4
  aOuts1 bformdec2 2, aField1
  outch 3, aOuts1[0], 4, aOuts1[3] + 2 * aOuts1[2]
  aField2[] init 4
  aField2 bformenc1 aIn, kAzimuth, kElevation
  aOuts2[] init 5
  aOuts2 bformdec2 3, aField2, 0, 2.7
  outch 5, aOuts2[0], 6, aOuts2[4] + 2 * aOuts2[2]
  aField3[] init 9
  aField3 bformenc1 aIn, kAzimuth, kElevation
  aOuts3[] init 5
  aOuts3 bformdec2 3, aField3, 0, -1, 800, 1
  outch 7, aOuts3[0], 8, aOuts3[4] + 2 * aOuts3[2]
  aField4[] init 4
  aField4 bformenc1 aIn, kAzimuth, kElevation
  aOuts4[] init 8
  aOuts4 bformdec2 4, aField4, 0, 0.5, 300, 2
  outch 9, aOuts4[0], 10, aOuts4[7] + 2 * aOuts4[4]
  aField5[] init 16
  aField5 bformenc1 aIn, kAzimuth, kElevation
  aOuts5[] init 8
  aOuts5 bformdec2 4, aField5
  outch 11, aOuts5[0], 12, aOuts5[7] + 2 * aOuts5[4]
  aField6[] init 4
  aField6 bformenc1 aIn, kAzimuth, kElevation
  aOuts6[] init 8
  aOuts6 bformdec2 5, aField6
  outch 13, aOuts6[0], 14, aOuts6[7] + 2 * aOuts6[4]
  aField7[] init 9
  aField7 bformenc1 aIn, kAzimuth, kElevation
  aOuts7[] init 6
  aOuts7 bformdec2 6, aField7
  outch 15, aOuts7[0], 16, aOuts7[5] + 2 * aOuts7[3]
  aField8[] init 16
  aField8 bformenc1 aIn, kAzimuth, kElevation
  aOuts8[] init 8
  aOuts8 bformdec2 4, aField8, 1
  outch 17, aOuts8[0], 18, aOuts8[7] + 2 * aOuts8[4]
  aField9[] init 4
  aField9 bformenc1 aIn, kAzimuth, kElevation
  aOuts9[] init 8
  aOuts9 bformdec2 5, aField9, 2
  outch 19, aOuts9[0], 20, aOuts9[7] + 2 * aOuts9[4]
  aField10[] init 9
  aField10 bformenc1 aIn, kAzimuth, kElevation
  aOuts10[] init 5
  aOuts10 bformdec2 3, aField10, 2, 3
  outch 21, aOuts10[0], 22, aOuts10[4] + 2 * aOuts10[2]
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
