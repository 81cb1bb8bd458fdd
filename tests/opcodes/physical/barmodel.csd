; Each kind of end, a moving pickup, ends that change, and a second stroke on the same bar.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 16
nchnls = 3
0dbfs = 1
instr 1
  kEnd = timeinsts() < 0.1 ? 1 : 2
  out barmodel(1, 3, p4, 0.07, 0, 3, 0.4, 100, 0.2), barmodel(3, 2, p4 * 3, 0.001, line:k(2, 0.2, 9), 1, 0.1, 100, 0.05), barmodel(2, kEnd, p4, 0.2, 0.5, 2, 0.9, 100, 0.3)
endin
</CsInstruments>
<CsScore>
i 1 0 0.2 40
i 1 0.25 0.2 -40
i 1 0.5 0.2 75
</CsScore>
</CsoundSynthesizer>
