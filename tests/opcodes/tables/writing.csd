<CsoundSynthesizer>
<CsInstruments>
; Direct access, copying and morphing.
sr = 8000
ksmps = 10
nchnls = 10
0dbfs = 1


instr 1
  aindex line 0, p3, 7.3
  kindex line 0, p3, 7.3
  ascan phasor 800
  tabw_i 7, 2.6, 5
  tabw_i 3, 0.7, 5, 1
  tableiw 4, 1.2, 5
  tableicopy 9, 1
  prints "R %f %f %f %f\n", tab_i(3, 5), tab_i(0.75, 5, 1), tab_i(1, 5), tab_i(11, 9)
  prints "R %d %d %d %d\n", tableng:i(2), tableng:i(3), ftexists:i(3), ftexists:i(33)
  a1 tab aindex, 1
  k2 tab kindex / 8, 2, 1
  k3 tableng 1 + int(kindex / 3)
  k4 ftexists 5 + int(kindex)
  tabw kindex, kindex, 5
  a5 table ascan, 5, 1
  tabw aindex, ascan * 0.8, 5, 1
  a6 table ascan, 5, 1
  tablewkt kindex, kindex * 2, 5 + int(kindex / 4), 0, 0, 1
  tablewkt -aindex, aindex / 9, 6, 1, 0.1, 2
  a7 tablei ascan, 6, 1
  ftmorf kindex / 1.7, 7, 8
  a8 tablei ascan, 8, 1
  tablecopy 9, 1 + int(kindex / 3)
  a9 tablei ascan, 9, 1
  ivalues[] init 3
  copyf2array ivalues, 2
  copya2ftab ivalues, 3, 4
  prints "R %f %f %f\n", ivalues[2], tab_i(5, 3), tab_i(7, 3)
  kvalues[] init 5
  copyf2array kvalues, 8
  copya2ftab kvalues, 6
  copyf2array kvalues, 8, 2
  copya2ftab kvalues, 6, 5
  a10 tablei ascan, 6, 1
  outc a1, a(k2), a(k3), a(k4), a5, a6, a7, a8, a9, a10
endin
</CsInstruments>
<CsScore>
f1 0 8 -2 1 -2 4 3 -8 5 6 9
f2 0 9 -2 3 1 4 1 5 9 2 6 5
f3 0 -10 -2 2 7 1 8 2 8 1 8 2 8
f4 0 64 10 1 0.5 0.3
f5 0 8 -2 0
f6 0 8 -2 0
f7 0 4 -2 1 2 1 2
f8 0 8 -2 0
f9 0 16 -2 0
i1 0 0.2
</CsScore>
</CsoundSynthesizer>
