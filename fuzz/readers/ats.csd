; seeds: tests/fixtures/example_files/voice.ats tests/opcodes/analysis/ats.1 tests/opcodes/analysis/big-endian.ats
<CsoundSynthesizer>
<CsInstruments>
sr = 4000
ksmps = 8
nchnls = 1
0dbfs = 1
instr 1
  kTime line 0, p3, 0.6
  iPartials ATSinfo "input", 3
  ATSbufread kTime, 1.2, "input", iPartials
  out ATScross(kTime, 1, "input", -1, 1, 1, iPartials) + ATSsinnoi(kTime, 1, 1, 1, "input", iPartials)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
