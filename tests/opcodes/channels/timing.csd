<CsoundSynthesizer>
<CsInstruments>
; When a channel is read and written.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  chnset 3, "level"
  chnset "first", "word"
  kperiod init 7
  chnset kperiod, "count"
  prints "R count at init %g\n", chnget:i("count")
  klevel chnget "level"
  prints "R level at init %g\n", i(klevel)
  kperiod += 1
  Sword chnget "word"
  Sname sprintfk "slot%d", timeinstk() % 2
  chnset kperiod, Sname
  printf "R %s %g %g %g\n", timeinstk(), Sword, chnget:k("slot0"), chnget:k("slot1"), chnget:k(Sname)
  Snext sprintfk "word%d", timeinstk()
  chnset Snext, "word"
endin
</CsInstruments>
<CsScore>
i 1 0 0.04
</CsScore>
</CsoundSynthesizer>
