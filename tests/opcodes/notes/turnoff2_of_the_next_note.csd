; When `turnoff2` ends the note that would run next, the notes after it miss that period.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  if timeinstk() == 100 then
    turnoff2 2, 0, 0
  endif
endin
instr 2, 3
  out oscili(0.3, 110 * p1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 2 0 0.1
i 3 0 0.1
</CsScore>
</CsoundSynthesizer>
