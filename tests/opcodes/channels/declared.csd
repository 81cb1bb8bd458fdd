<CsoundSynthesizer>
<CsInstruments>
; Declared and exported channels.
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 1

chn_k "control", 3, 3, 0.5, 0.1, 1
chn_a "audio", 1
chn_S "text", 2
gklevel chnexport "level", 1, 2, 2, 1, 4
gionce chnexport "once", 3
gabus chnexport "bus", 3
gSname chnexport "name", 3

instr 1
  ikind, imode, icurve, idefault, iminimum, imaximum chnparams strget(p4)
  prints "R %g %g %g %g %g %g\n", ikind, imode, icurve, idefault, iminimum, imaximum
endin

instr 2
  chnset 5, "once"
  prints "R %g %g\n", gionce, i(gklevel)
  gionce = 6
  prints "R %g\n", chnget:i("once")
  chnset timeinstk(), "level"
  gklevel *= 2
  Speriod sprintfk "period %d", timeinstk()
  chnsetks Speriod, "text"
  Sread chngetks "text"
  printf "R %g %g %s\n", timeinstk(), gklevel, chnget:k("level"), Sread
  gabus oscili 0.25, 40
  chnmix oscili(0.25, 90), "bus"
  outs gabus, chnget:a("bus")
  chnclear "bus"
endin
</CsInstruments>
<CsScore>
i 1 0 0 "control"
i 1 0 0 "audio"
i 1 0 0 "text"
i 1 0 0 "level"
i 1 0 0 "none"
i 2 0 0.04
</CsScore>
</CsoundSynthesizer>
