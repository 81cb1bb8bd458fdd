; Functions at every rate.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 54
0dbfs = 1

instr 1
  aX line -3, p3, 3
  kX line -3, p3, 3
  outch 1, sin(aX * 9)
  outch 2, upsamp(sin(kX * 9))
  outch 3, cos(aX * 9)
  outch 4, upsamp(cos(kX * 9))
  outch 5, tan(aX / 3)
  outch 6, upsamp(tan(kX / 3))
  outch 7, tanh(aX)
  outch 8, upsamp(tanh(kX))
  outch 9, exp(aX)
  outch 10, upsamp(exp(kX))
  outch 11, log(aX + 4)
  outch 12, upsamp(log(kX + 4))
  outch 13, abs(aX)
  outch 14, upsamp(abs(kX))
  outch 15, sqrt(aX + 4)
  outch 16, upsamp(sqrt(kX + 4))
  outch 17, int(aX)
  outch 18, upsamp(int(kX))
  outch 19, frac(aX)
  outch 20, upsamp(frac(kX))
  outch 21, floor(aX)
  outch 22, upsamp(floor(kX))
  outch 23, ceil(aX)
  outch 24, upsamp(ceil(kX))
  outch 25, round(aX)
  outch 26, upsamp(round(kX))
  outch 27, limit(aX, -1, 2)
  outch 28, upsamp(limit(kX, -1, 2))
  outch 29, limit(aX, 2, 1)
  outch 30, upsamp(limit(kX, 2, 1))
  outch 31, ampdb(aX * 9)
  outch 32, upsamp(ampdb(kX * 9))
  outch 33, ampdbfs(aX * 9)
  outch 34, upsamp(ampdbfs(kX * 9))
  outch 35, cpsoct(aX + 8)
  outch 36, upsamp(cpsoct(kX + 8))
  outch 37, min(aX, -aX)
  outch 38, upsamp(min(kX, -kX))
  outch 39, max(aX, -aX, aX * aX)
  outch 40, upsamp(max(kX, -kX, kX * kX))
  outch 41, pow(aX + 4, 1.7)
  outch 42, upsamp(pow(kX + 4, 1.7))
  outch 43, pow(aX, 2, 3)
  outch 44, upsamp(pow(kX, 2, 3))
  outch 45, divz(1, int(aX), 9)
  outch 46, upsamp(divz(1, int(kX), 9))
  outch 47, aX % 0.7
  outch 48, upsamp(kX % 0.7)
  outch 49, (aX * 5) & 6
  outch 50, upsamp((kX * 5) & 6)
  outch 51, upsamp(cpspch(kX + 8))
  outch 52, upsamp(cpsmidinn(kX * 9 + 60))
  outch 53, upsamp(octpch(kX + 8))
  outch 54, upsamp(octcps(kX * 90 + 400))
  iA[] fillarray 1, -4, 9
  iB[] = limit(sqrt(abs(iA)) * 2 + iA, 1, 8)
  prints "R %g %g %g %g %g\n", iB[0], iB[1], iB[2], lenarray(iB), lenarray(iB, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
