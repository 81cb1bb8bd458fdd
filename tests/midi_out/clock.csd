<CsoundSynthesizer>
<CsInstruments>
; A tick is due every 25 ms, and is sent in the period that holds that time.
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  mrtmsg 1
  mclock 40
endin

instr 2
  mrtmsg 0
  mrtmsg 2
  mrtmsg -1
  mrtmsg -2
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
i 2 0.1 0.02
</CsScore>
</CsoundSynthesizer>
