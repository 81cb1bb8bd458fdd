; Functions at init, and over arrays.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 10
nchnls = 3
0dbfs = 1

instr 1
  iList[] fillarray 0.3, 2.5, 7.8
  kList[] fillarray 0.4, 4.5, 6.1
  kList[0] = p4
  kx = p4
  iOut[] = abs(iList)
  kOut[] = abs(kList)
  printf "R abs %.9f %.9f %.9f %.9f %.9f\n", 1, abs(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = ceil(iList)
  kOut[] = ceil(kList)
  printf "R ceil %.9f %.9f %.9f %.9f %.9f\n", 1, ceil(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = cos(iList)
  kOut[] = cos(kList)
  printf "R cos %.9f %.9f %.9f %.9f %.9f\n", 1, cos(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = exp(iList)
  kOut[] = exp(kList)
  printf "R exp %.9f %.9f %.9f %.9f %.9f\n", 1, exp(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = floor(iList)
  kOut[] = floor(kList)
  printf "R floor %.9f %.9f %.9f %.9f %.9f\n", 1, floor(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = frac(iList)
  kOut[] = frac(kList)
  printf "R frac %.9f %.9f %.9f %.9f %.9f\n", 1, frac(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = int(iList)
  printf "R int %.9f %.9f %.9f\n", 1, int(p4), iOut[1], iOut[2]
  iOut[] = log(iList)
  kOut[] = log(kList)
  printf "R log %.9f %.9f %.9f %.9f %.9f\n", 1, log(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = round(iList)
  kOut[] = round(kList)
  printf "R round %.9f %.9f %.9f %.9f %.9f\n", 1, round(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = sin(iList)
  kOut[] = sin(kList)
  printf "R sin %.9f %.9f %.9f %.9f %.9f\n", 1, sin(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = sqrt(iList)
  kOut[] = sqrt(kList)
  printf "R sqrt %.9f %.9f %.9f %.9f %.9f\n", 1, sqrt(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = tan(iList)
  kOut[] = tan(kList)
  printf "R tan %.9f %.9f %.9f %.9f %.9f\n", 1, tan(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  iOut[] = tanh(iList)
  kOut[] = tanh(kList)
  printf "R tanh %.9f %.9f %.9f %.9f %.9f\n", 1, tanh(p4), iOut[1], iOut[2], kOut[0], kOut[1]
  prints "R %.9f %.9f %.9f %.9f %.9f\n", ampdbfs(-p4), cpsmidinn(60 + p4), cpsoct(7 + p4), octcps(100 * p4), octpch(7 + p4 / 100)
  prints "R %.9f %.9f %.9f %.9f %.9f\n", divz(p4, 3, 9), divz(p4, 0, 9), limit(p4, 0, 1), max(p4, 2, -1), min(p4, 2, 3)
  prints "R %.9f %.9f\n", pow(p4, 1.5), pow(p4, 1.5, 4)
  iOut[] = pow(iList, p4)
  iBoth[] = pow(iList, iList)
  kOut[] = pow(kList, kx)
  kBoth[] = pow(kList, kList)
  kLimited[] = limit(kList, kx + 1, 5)
  printf "R %.9f %.9f %.9f %.9f %.9f %.9f\n", 1, iOut[1], iBoth[1], kOut[1], kBoth[1], kLimited[0], kLimited[2]
  kOut[] log kList, 3
  printf "R %.9f\n", 1, kOut[1]
  aUp line 0.1, p3, 2
  outch 1, divz(aUp, kx, 9), 2, divz(aUp, 0, 9), 3, pow(aUp, kx)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01 1.7
</CsScore>
</CsoundSynthesizer>
