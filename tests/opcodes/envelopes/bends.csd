; Bent segments, with jumps, and released early and late.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 12
0dbfs = 1

instr 1
  outch 1, upsamp(transeg:k(0, 0.0303, 0, 1, 0.0207, 3, 0.5, 0, 1, 2, 0.0304, -4, 0.1))
  outch 2, transeg:a(0, 0.0303, 0, 1, 0.0207, 3, 0.5, 0, 1, 2, 0.0304, -4, 0.1)
  outch 3, upsamp(transeg:k(1, 0.0001, 2, 3, 0.0207, 0, 0, 0.02, 0, 1))
  outch 4, transeg:a(1, 0.0001, 2, 3, 0.0207, 0, 0, 0.02, 0, 1)
  outch 5, upsamp(transeg:k(0, 0.05, 40, 1))
  outch 6, transeg:a(0, 0.05, 40, 1)
  outch 7, upsamp(transegr:k(0, 0.0303, 0, 1, 0.0207, 3, 0.5, 0.0406, -3, 0))
  outch 8, transegr:a(0, 0.0303, 0, 1, 0.0207, 3, 0.5, 0.0406, -3, 0)
  outch 9, upsamp(transegr:k(0, 0.06, -2, 1, 0.0206, 0, 0.1))
  outch 10, transegr:a(0, 0.06, -2, 1, 0.0206, 0, 0.1)
  outch 11, upsamp(transegr:k(1, 0.0306, 2, 0.1))
  outch 12, transegr:a(1, 0.0306, 2, 0.1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.2 0.04
f 0 0.3
</CsScore>
</CsoundSynthesizer>
