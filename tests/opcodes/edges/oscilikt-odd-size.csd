; Of a table whose size is no power of two, these play only the largest one that fits.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 2
0dbfs = 1
instr 1
  iRamp ftgen 1, 0, -1000, 7, 0, 1000, 1
  out oscilikt:a(0.5, 100, 1), osciliktp(100, 1, 0.1)
endin
</CsInstruments>
<CsScore>
i 1 0 0.5
</CsScore>
</CsoundSynthesizer>
