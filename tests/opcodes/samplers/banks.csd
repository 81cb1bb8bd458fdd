; Loading the sounds of a folder, at init and on a trigger.
; The files are made by tests/fixtures/make_samples.py.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 2
0dbfs = 1

giCount ftsamplebank "../../fixtures/samples", 10, 0.01, 0, 1
sndload "../../fixtures/samples/pair.wav"
sndload "../../fixtures/samples/looped.wav", 4, 1, 8000, 220, 1, 0, 1, 10, 20

instr 1
  kRise line 0, p3, 1
  kCount ftsamplebank "../../fixtures/samples", 20 + int(kRise * 2) * 10, kRise > 0.6 && kRise < 0.62 ? 1 : 0, 0, 0, 2 - 1
  printf "R %d %d\n", 1, giCount, kCount
  if timeinstk() == 50 || timeinstk() == 90 then
    kFirst = timeinstk() == 50 ? 10 : 30
    printf "R %d %d\n", timeinstk(), tableng:k(kFirst), tableng:k(kFirst + 1)
  endif
  a1 loscil 0.5, 1, 10, 1, 1, 100, 1000
  a2 loscil 0.5, 1, 11, 1, 1, 100, 1000
  outc a1, a2
endin
</CsInstruments>
<CsScore>
i 1 0.01 0.2
</CsScore>
</CsoundSynthesizer>
