; Tables that hold one sinusoid, which are computed until they are written to, and steady ramps.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 27
nchnls = 9
0dbfs = 1

giSine ftgen 1, 0, 4096, 10, 1
giShifted ftgen 2, 0, 8192, -19, 1, 0.3, 70, 0.4
giWindow ftgen 3, 0, 4096, 20, 2
giSpoilt ftgen 4, 0, 4096, 10, 1

instr 1
  aRamp phasor p4
  outch 1, oscili:a(0.5, p4, giSine, 0.3), 2, poscil3:a(aRamp, -p4, giShifted)
  outch 3, sqrt(oscili:a(1, 30, giWindow)), 4, oscil:a(0.5, p4, giSine)
  outch 5, tablei:a(aRamp * 3 - 1, giSine, 1, 0.2, 1), 6, table3:a(aRamp * 9000, giShifted, 0, 0, 1)
  outch 7, aRamp, 8, phasor:a(-p4, 0.25), 9, oscili:a(0.5, p4, giSpoilt)
  kPoint timeinstk
  tablew 0, kPoint, giSpoilt
endin
</CsInstruments>
<CsScore>
i 1 0 0.3 441
i 1 0.3 0.3 261.625565
</CsScore>
</CsoundSynthesizer>
