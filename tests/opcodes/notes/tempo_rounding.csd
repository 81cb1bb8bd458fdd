; Under -t, starts and ends that lie halfway between two periods, also in later sections.
<CsoundSynthesizer>
<CsOptions>
-t60
</CsOptions>
<CsInstruments>
sr = 4410
ksmps = 1
nchnls = 1
0dbfs = 1

instr 1
  prints "R %d %.5f %.5f\n", timek:i(), p2, p3
  out a(p4)
endin
</CsInstruments>
<CsScore>
r 3
i 1 0 0.25 0.1
i 1 0.25 0.25 0.2
i 1 0.35 0.1 0.3
i 1 0.75 0.25 0.4
s
</CsScore>
</CsoundSynthesizer>
