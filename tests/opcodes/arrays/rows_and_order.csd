; Rows, columns, interleaving, sorting, and the old names, printed.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
#include "show.inc"

instr 1
  iGrid[] fillarray 1, 2, 3, 4, 5, 6
  reshapearray iGrid, 2, 3
  iPair[] fillarray 7, 8
  iGrid setcol iPair, 1
  iGrid setrow iPair, 0
  show "row", getrow(iGrid, 1.7)
  show "column", getcol(iGrid, 1)
  iGrown[] setrow iPair, 2
  prints "R %d %d %g\n", lenarray(iGrown, 1), lenarray(iGrown, 2), iGrown[2][1]
  reshapearray iGrid, 6
  iLeft[], iRight[] deinterleave iGrid
  show "woven", interleave(iRight, iLeft)
  show "up", sorta(iGrid)
  show "down", sortd(iGrid)
  prints "R %g %g\n", dot(iGrid, iGrid), dot(iPair, iGrid)

  kCount timeinstk
  kGrid[][] init 2, 3
  kRow[] fillarray 5, -1, 3
  kLeft[], kRight[] deinterleave interleave(kRow, kRow)
  kRow[1] = kCount * 2
  kColumn[] fillarray 9, 8
  kGrid setrow kRow, kCount - 1
  kGrid setcol kColumn, kCount
  showk "row", getrow(kGrid, 0)
  showk "column", getcol(kGrid, kCount - 1)
  showk "at init", kRight
  showk "up", sorta(kRow)
  showk "down", sortd(kRow)
  println "R %g", dot(kRow, kRow)

  kSteps[] tabgen 1, 7, 1.5
  kRoots[] tabmap kSteps, "sqrt"
  kFirstRoots[] tabmap_i kSteps, "sqrt"
  kSome[] tabslice kSteps, 0, 4, 2
  kMost, kWhere maxtab kRow
  kLeast, kThere mintab kRow
  println "R %g %g %g %g %g", kMost, kWhere, kLeast, kThere, sumtab(kRow)
  showk "roots", kRoots
  showk "first roots", kFirstRoots
  showk "some", kSome
  scalet kSteps, 10, 20, 1, 4
  showk "scaled", kSteps
endin
</CsInstruments>
<CsScore>
i 1 0 0.02
</CsScore>
</CsoundSynthesizer>
