; Modes as letters, a control's layout, and several channels at once.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

chn_a "bus", 3
chn_a "other", 2
chn_k "level", "rw", 2, 0.5, 0, 1, 10, 20, 100, 30, "label"

instr 1
  chnmix a(0.25), "bus"
  chnmix a(0.5), "other"
  out chnget:a("bus") + chnget:a("other")
  chnclear "bus", "other"
  chnset 0.75, "level"
  prints "R %g\n", chnget:i("level")
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
