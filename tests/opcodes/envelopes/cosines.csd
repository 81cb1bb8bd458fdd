; Eased segments, released early and late.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 8
0dbfs = 1

instr 1
  outch 1, upsamp(cosseg:k(0, 0.0303, 1, 0.0207, 0.5, 0.0304, 0.1))
  outch 2, cosseg:a(0, 0.0303, 1, 0.0207, 0.5, 0.0304, 0.1)
  outch 3, upsamp(cosseg:k(0, 0.0303, 1, 0, 0.5, 0.03, 0))
  outch 4, cosseg:a(0, 0.0303, 1, 0, 0.5, 0.03, 0)
  outch 5, upsamp(cossegr:k(0, 0.0303, 1, 0.0207, 0.5, 0.0406, 0))
  outch 6, cossegr:a(0, 0.0303, 1, 0.0207, 0.5, 0.0406, 0)
  outch 7, upsamp(cossegr:k(0, 0.06, 1, 0.0206, 0.1))
  outch 8, cossegr:a(0, 0.06, 1, 0.0206, 0.1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 1 0.2 0.04
f 0 0.3
</CsScore>
</CsoundSynthesizer>
