; Operators, arrays, strings and both ways to call.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 1

giTable[] fillarray 3, 1, 4
gSName = "global"
gkCount init 10

instr 1, Other
  i1, i2, i3, i4 init 1, 2, 3, 4
  prints "R %g %g %g %g %g %g\n", i2^i3^i2, i4|i3*i3, i2+i2&i3, i1<<i2+i1, i3#i1*i2, -i2^i2
  prints "R %g %g %g %g %g\n", -7 % i3, i4 % (i1 - 1), ~i2, i4 >> i1, (i1 == 1 || i1 == 2 && i1 == 3 ? 1 : 0)
  iCube[][][] init 2, 3, 4
  iCube[1][2][3] = 7
  iCube[0][1][giTable[1]] = 5
  iCube[0][1][1] = iCube[0][1][1] * 2
  prints "R %d %d %d %d\n", iCube[1][2][3], iCube[0][1][1], lenarray(iCube, 3), i(gkCount)
  Slong = {{R two
R "lines" ; and no comment
}}
  prints Slong
  SList[] fillarray "a", "b"
  SList[0] = gSName
  kIndex = timeinstk() % 2
  SPicked = SList[kIndex]
  kList[] = giTable * 2
  kList[1] = kList[1] + kIndex
  kTwice[] = kList + kList
  gkCount -= 1
  gkCount /= 2
  printf "R %s %g %g %g\n", timeinstk(), SPicked, kList[1], kTwice[1], gkCount
  aPair[] init 2
  aPair[0] = oscili:a(0.5, 30)
  aPair[1] oscili 0.25, \
    70
  aPair[kIndex] = aPair[kIndex] * 2
  out(aPair * 0.5)
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
i "Other" 0.1 0.02
</CsScore>
</CsoundSynthesizer>
