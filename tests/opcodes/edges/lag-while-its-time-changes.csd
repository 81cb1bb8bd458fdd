; A control signal's `lag` keeps its state only in periods in which its time is unchanged.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 2
0dbfs = 1
instr 1
  kSeconds = timeinsts() < 0.1 || timeinsts() > 0.2 ? 0.1 : timeinsts()
  out a(lag(line:k(0, 0.5, 1), kSeconds)), a(lag(line:k(0, 0.5, 1), kSeconds, 0.7))
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
