; Channels of every type, and the output bus.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 4
0dbfs = 1

instr 1
  chnset 3, "number"
  chnset "text", "string"
  chnset oscili:a(1, 300), "audio"
  chnmix oscili:a(1, 500), "audio"
  kRead chnget "ramp"
  prints "R %g %s %g\n", chnget:i("number"), chnget:S("string"), i(kRead)
  chnset line:k(1, p3, 2), "ramp"
  outch 1, upsamp(kRead)
  outch 2, chnget:a("audio")
  chnclear "audio"
  outch 3, chnget:a("audio") + 1
  out oscili:a(1, 70), oscili:a(1, 90)
  outs oscili:a(1, 170), oscili:a(1, 190)
  aAll[] monitor
  outch 4, aAll[1] * 0.5
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.2 0.1
</CsScore>
</CsoundSynthesizer>
