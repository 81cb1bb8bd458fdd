; Other tunings, and note names.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 2
0dbfs = 1000
A4 = 432
giRatios ftgen 1, 0, 4, -2, 1, 1.1, 1.3, 1.7

instr 1
  prints "R cps2pch %.9g\n", cps2pch(8.03, 19)
  prints "R cps2pch %.9g\n", cps2pch(-1.03, 19)
  prints "R cps2pch %.9g\n", cps2pch(8.02, -1)
  prints "R cps2pch %.9g\n", cps2pch(8.05, -1)
  prints "R cpsxpch %.9g\n", cpsxpch(8.03, 19, 3, 1.5)
  prints "R cpsxpch %.9g\n", cpsxpch(3.07, -1, 3, 1.5)
  prints "R cpsxpch %.9g\n", cpsxpch(-3.02, 10, 3, 1.5)
  prints "R ntom %.9g\n", ntom:i("4C")
  prints "R ntom %.9g\n", ntom:i("4C+40")
  prints "R ntom %.9g\n", ntom:i("4C+")
  prints "R ntom %.9g\n", ntom:i("4Db-10")
  prints "R ntom %.9g\n", ntom:i("4C#")
  prints "R ntom %.9g\n", ntom:i("4D-")
  prints "R ntom %.9g\n", ntom:i("4Bb+5")
  prints "R ntom %.9g\n", ntom:i("0A")
  prints "R ntof %.9g\n", ntof:i("4F#+20")
  prints "R mton %s\n", mton(60)
  prints "R mton %s\n", mton(60.4)
  prints "R mton %s\n", mton(60.5)
  prints "R mton %s\n", mton(60.9)
  prints "R mton %s\n", mton(61.5)
  prints "R mton %s\n", mton(70.05)
  prints "R mton %s\n", mton(71.7)
  prints "R mton %s\n", mton(60.51)
  kKey init 50
  kKey += 0.25
  SName mton kKey
  outch 1, upsamp(ntom:k(SName))
  outch 2, upsamp(ntof:k(SName))
endin
</CsInstruments>
<CsScore>
i 1 0 0.05
</CsScore>
</CsoundSynthesizer>
