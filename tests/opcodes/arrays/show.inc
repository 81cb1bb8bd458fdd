; Prints the elements of an array after a name: `show` at init, and `showk` in each period.
opcode show, 0, Si[]
  Sname, iValues[] xin
  prints "R %s", Sname
  iIndex = 0
  while iIndex < lenarray(iValues) do
    prints " %.6f", abs(iValues[iIndex]) < 1e-9 ? 0 : iValues[iIndex]
    iIndex += 1
  od
  prints "\n"
endop

opcode showk, 0, Sk[]
  Sname, kValues[] xin
  printsk "R %s", Sname
  kIndex = 0
  while kIndex < lenarray:k(kValues) do
    printsk " %.6f", abs(kValues[kIndex]) < 1e-9 ? 0 : kValues[kIndex]
    kIndex += 1
  od
  println ""
endop
