; GEN16 with a negative size draws nothing, a GEN27 segment of no whole length never ends, GEN23 does
; not count a number that ends its file, and GEN28 leaves out the last y.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 4
0dbfs = 1
instr 1
  iBends ftgen 1, 0, -100, 16, 0, 100, 2, 1
  iLines ftgen 2, 0, 128, -27, 0, 0, 4, 0.5, 14.5, 0.6, 50, -1
  iNumbers ftgen 3, 0, 0, -23, "unended.txt"
  iPath ftgen 4, 0, 0, -28, "waypoints.txt"
  aIndex line 0.5, 1, sr + 0.5
  out table:a(aIndex, 1) + 0.5, table:a(aIndex, 2), table:a(aIndex, 3), table:a(aIndex, 4)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
