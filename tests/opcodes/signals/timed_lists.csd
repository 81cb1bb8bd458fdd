<CsoundSynthesizer>
<CsInstruments>
; seqtime2 with each kind of loop, and timedseq with pointers that run, turn, jump and fall on rows.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

gitimes ftgen 0, 0, 8, -2, 0.021, 0.033, 0.012, 0.045, 0.052, 0.027, 0.031, 0.014
ginotes ftgen 0, 0, 32, -2, 11, 0, 1, 12, 1, 2, 13, 2.5, 3, 14, 4, 4, 15, 4.25, 5, 16, 6, 6, -1, 8, 7

instr 1
  kperiod timeinstk
  kunit init 1
  kunit = kperiod > 25 ? 0.5 : 1
  klate = 1
  kreset = kperiod == 14 ? 1 : 0
  printf "R %g %g\n", kperiod, seqtime2(kreset, kunit, p4, p5, p6, gitimes), seqtime2(0, klate, p4, p5, p6, gitimes)
endin

instr 2
  kperiod timeinstk
  kfirst, ktime, kthird init 0
  kpointer = p4 + p5 * (20 - abs(21 - kperiod))
  ktrigger timedseq kpointer, ginotes, kfirst, ktime, kthird
  printf "R %g: %g %g %g %g\n", kperiod, kpointer, ktrigger, kfirst, ktime, kthird
endin

; Times that fall on the edges of periods.
instr 3
  itenths ftgen 0, 0, 8, -2, 0.3, 0.1, 0.7, 0.2, 0.5, 0.1, 0.3, 0.2
  printf "R %g %g\n", timeinstk(), seqtime(0.1, 0, 8, 1, itenths), seqtime2(0, 0.1, 0, 8, 0, itenths)
endin

; A slow pointer, which passes rows by less than a period, and two rows that share a time.
instr 4
  ishort ftgen 0, 0, 32, -2, 11, p5, 1, 12, 0.051, 2, 13, 0.051, 3, 14, 0.102, 4, 15, 0.153, 5, -1, 0.2, 6
  kfirst, ktime, kthird init 0
  ktrigger timedseq (timeinstk() - 1) * p4, ishort, kfirst, ktime, kthird
  printf "R slow %g %g\n", timeinstk(), ktrigger, kthird
endin
</CsInstruments>
<CsScore>
i 1 0 0.4 0 4 2
i 1 0.4 0.4 1 4 6
i 1 0.8 0.3 3 3 0
i 1 1.1 0.3 1 -5 3
i 2 1.4 0.3 0 0.7
i 2 1.7 0.3 8 -0.5
i 2 2 0.3 0.3 2.1
i 2 2.3 0.4 2.5 0.25
i 2 2.7 0.3 1 -1.3
i 3 0.07 1
i 4 3 0.5 0.0097 0
i 4 3.5 0.9 0.0043 0.02
i 4 4.4 0.4 0.0171 0.02
i 4 4.8 0.6 -0.0073 0.02
</CsScore>
</CsoundSynthesizer>
