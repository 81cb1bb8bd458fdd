<CsoundSynthesizer>
<CsInstruments>
; What the MIDI opcodes do in a note from the score.
sr = 1000
ksmps = 10
nchnls = 2
0dbfs = 2

initc7 2, 3, 0.3
initc14 2, 4, 5, 0.3
initc21 2, 8, 9, 10, 0.3
ctrlinit 2, 6, 33.5, 20, 127
gicurve ftgen 1, 0, 8, -2, 0, 0.01, 0.04, 0.09, 0.16, 0.25, 0.36, 0.49

instr 1
  prints "R %f %f %f %f\n", ctrl7:i(2, 3, 0, 127), ctrl7:i(2, 6, 1, 2), ctrl7:i(2, 20, 1, 2, 1), chanctrl:i(2, 6)
  prints "R %f %f %f\n", ctrl14:i(2, 4, 5, 0, 1), ctrl21:i(2, 8, 9, 10, 0, 1), chanctrl:i(2, 6, 1, 2)
  prints "R %f %f %f\n", ampmidid:i(64, 20), ampmidid:i(1, 40), ampmidid:i(64, 20, 3)
  prints "R %f %f %f %f\n", cpsmidib:i(), octmidi(), pchmidi(), pchbend:i()
  mididefault 60, p4
  midinoteonkey p5, p6
  prints "R %g %g %g\n", p4, p5, p6
  kperiod timeinstk
  printf "R %f %f %f\n", kperiod, ampmidid:k(kperiod * 20, 30), ctrl7:k(2, 3, kperiod, 9), ctrl14:k(2, 4, 5, kperiod, 9, 1)
  outs ctrl7:a(1, 7, 1, 2), ctrl7:a(2, 6, kperiod, 2, 1, 20)
endin
</CsInstruments>
<CsScore>
i 1 0 0.05 1 2 3
</CsScore>
</CsoundSynthesizer>
