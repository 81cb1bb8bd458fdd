; When `tab2pvs` takes a frame, with hops that are no multiple of a period.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kCount timeinstk
  kPairs[] init 102
  kPairs[2] = kCount
  fQuarter tab2pvs kPairs
  fOdd tab2pvs kPairs, 23
  kBack[] init 102
  kFrames pvs2tab kBack, fQuarter
  kTaken = kBack[2]
  kOddFrames pvs2tab kBack, fOdd
  println "R %d %d %d %d", kFrames, kTaken, kOddFrames, kBack[2]
endin
</CsInstruments>
<CsScore>
i 1 0 0.2
</CsScore>
</CsoundSynthesizer>
