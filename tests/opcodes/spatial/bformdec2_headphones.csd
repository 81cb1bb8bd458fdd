; bformdec2 for headphones.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-44100-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-44100-right.dat"

instr 1
  aIn rand 0.5
  kAzimuth line -200, p3, 400
  kElevation line -50, p3, 70
  aField0[] init 4
  aField0 bformenc1 aIn, kAzimuth, kElevation
  aOuts0[] init 2
  aOuts0 bformdec2 21, aField0, 0, 1, 400, 0, gSLeft, gSRight
  outch 1, aOuts0[0], 2, aOuts0[1] + 2 * aOuts0[1]
  aField1[] init 16
  aField1 bformenc1 aIn, kAzimuth, kElevation
  aOuts1[] init 2
  aOuts1 bformdec2 21, aField1, 0, 1, 400, 1, gSLeft, gSRight
  outch 3, aOuts1[0], 4, aOuts1[1] + 2 * aOuts1[1]
  aField2[] init 4
  aField2 bformenc1 aIn, kAzimuth, kElevation
  aOuts2[] init 2
  aOuts2 bformdec2 31, aField2, 0, 1, 400, 0, gSLeft, gSRight
  outch 5, aOuts2[0], 6, aOuts2[1] + 2 * aOuts2[1]
  aField3[] init 9
  aField3 bformenc1 aIn, kAzimuth, kElevation
  aOuts3[] init 2
  aOuts3 bformdec2 31, aField3, 0, 1, 400, 1, gSLeft, gSRight
  outch 7, aOuts3[0], 8, aOuts3[1] + 2 * aOuts3[1]
  aField4[] init 9
  aField4 bformenc1 aIn, kAzimuth, kElevation
  aOuts4[] init 2
  aOuts4 bformdec2 31, aField4, 0, 1, 400, 2, gSLeft, gSRight
  outch 9, aOuts4[0], 10, aOuts4[1] + 2 * aOuts4[1]
  aField5[] init 16
  aField5 bformenc1 aIn, kAzimuth, kElevation
  aOuts5[] init 2
  aOuts5 bformdec2 31, aField5, 0, 1, 400, 0, gSLeft, gSRight
  outch 11, aOuts5[0], 12, aOuts5[1] + 2 * aOuts5[1]
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
