; The ambisonic encoders, and the decoders for each setup and order.
; In a part of a period Csound's bformenc reads W from the period's start, and some decoders stop early.
; differs with exact starts: 9 10 29 34 35
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 35
0dbfs = 1

instr 1
  aIn rand 0.5
  kAzimuth line -200, p3, 400
  kElevation line -60, p3, 85
  aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16 bformenc1 aIn, kAzimuth, kElevation
  outch 1, aB1 + aB2 * 2 + aB3 * 3 + aB4 * 4 + aB5 * 5 + aB6 * 6 + aB7 * 7 + aB8 * 8 + aB9 * 9 + aB10 * 10 + aB11 * 11 + aB12 * 12 + aB13 * 13 + aB14 * 14 + aB15 * 15 + aB16 * 16
  a1, a2, a3, a4, a5, a6, a7, a8, a9 bformenc1 aIn, kAzimuth, 10
  outch 2, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8 + a9 * 9
  a1, a2 bformdec1 1, aB1, aB2, aB3, aB4
  outch 3, a1 + a2 * 2
  outch 4, a2
  a1, a2, a3, a4 bformdec1 2, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9
  outch 5, a1 + a2 * 2 + a3 * 3 + a4 * 4
  outch 6, a2
  a1, a2, a3, a4, a5 bformdec1 3, aB1, aB2, aB3, aB4
  outch 7, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5
  outch 8, a2
  a1, a2, a3, a4, a5 bformdec1 3, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16
  outch 9, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5
  outch 10, a2
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec1 4, aB1, aB2, aB3, aB4
  outch 11, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  outch 12, a2
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec1 4, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9
  outch 13, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  outch 14, a2
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec1 4, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16
  outch 15, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  outch 16, a2
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec1 5, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16
  outch 17, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  outch 18, a2
  aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16 bformenc aIn, kAzimuth, kElevation, 0.9, 0.8, 0.7, kElevation / 100
  outch 19, aB1 + aB2 * 2 + aB3 * 3 + aB4 * 4 + aB5 * 5 + aB6 * 6 + aB7 * 7 + aB8 * 8 + aB9 * 9 + aB10 * 10 + aB11 * 11 + aB12 * 12 + aB13 * 13 + aB14 * 14 + aB15 * 15 + aB16 * 16
  a1, a2, a3, a4, a5, a6, a7, a8, a9 bformenc aIn, kAzimuth, 10, 1, 1, 1
  outch 20, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8 + a9 * 9
  a1, a2 bformdec 1, aB1, aB2, aB3, aB4
  outch 21, a1 + a2 * 2
  a1, a2, a3, a4 bformdec 2, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9
  outch 22, a1 + a2 * 2 + a3 * 3 + a4 * 4
  a1, a2, a3, a4, a5 bformdec 3, aB1, aB2, aB3, aB4
  outch 23, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5
  a1, a2, a3, a4, a5 bformdec 3, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16
  outch 24, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec 4, aB1, aB2, aB3, aB4
  outch 25, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec 4, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9
  outch 26, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec 4, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16
  outch 27, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  a1, a2, a3, a4, a5, a6, a7, a8 bformdec 5, aB1, aB2, aB3, aB4, aB5, aB6, aB7, aB8, aB9, aB10, aB11, aB12, aB13, aB14, aB15, aB16
  outch 28, a1 + a2 * 2 + a3 * 3 + a4 * 4 + a5 * 5 + a6 * 6 + a7 * 7 + a8 * 8
  a1, a2, a3, a4 bformenc aIn, kAzimuth, 10, 0.5, 2
  outch 29, a1, 30, a2
  a1, a2, a3, a4 bformenc1 aIn, kAzimuth, 10
  outch 31, a1, 32, a2
  aField[] init 9
  aSpeakers[] init 5
  aField bformenc1 aIn, kAzimuth, kElevation
  aSpeakers bformdec1 3, aField
  outch 33, aField[8], 34, aSpeakers[0], 35, aSpeakers[4]
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
