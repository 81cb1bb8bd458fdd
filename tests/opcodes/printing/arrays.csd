; Printing arrays of each kind. Each first line is given its start by a `prints` before it.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 1
0dbfs = 1

instr 1
  iValues[] fillarray 1, 2.7, -3
  iLong[] genarray 1, 30
  iGrid[][] init 2, 3
  iWide[][] init 2, 20
  prints "R "
  printarray iValues
  prints "R "
  printarray iValues, "%d"
  prints "R "
  printarray iValues, "%.1f", "label"
  prints "R "
  printarray iLong
  prints "R "
  printarray iLong, "%d"
  prints "R "
  printarray iGrid
  prints "R "
  printarray iWide
  kValues[] fillarray 7, 8
  SWords[] fillarray "a", "bc"
  kTick metro 500
  printks "R ", 0
  printarray kValues
  printks "\n", 0
  printks "R ", 0
  printarray kValues, kTick
  printks "\n", 0
  printks "R ", 0
  printarray kValues, -1, "%g", "label"
  printks "\n", 0
  printks "R ", 0
  printarray kValues, "%.2f"
  printks "\n", 0
  printks "R ", 0
  printarray SWords
  printks "\n", 0
  printks "R ", 0
  printarray SWords, 1, "<%s>"
  printks "\n", 0
endin
</CsInstruments>
<CsScore>
i 1 0 0.004
</CsScore>
</CsoundSynthesizer>
