; Fixed delays, and nested lines with taps.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 9
0dbfs = 1

instr 1
  aIn rand 0.5
  aTime line 0.002, p3, 0.029
  outch 1, delay(aIn, 0.0101)
  outch 2, delay(aIn, 0.0002)
  aFirst, iFirst delayr 0.03
  outch 3, deltapi(0.01234)
  outch 4, deltapi(aTime)
  aSecond delayr 0.05
  outch 5, deltapi(aTime, 1)
  outch 6, deltapi(0.02, iFirst)
  outch 7, deltapi(0.04)
  delayw aIn + 0.5 * aFirst
  delayw aFirst
  outch 8, aFirst
  outch 9, aSecond
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
