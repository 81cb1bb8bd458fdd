<CsoundSynthesizer>
<CsOptions>
-F keys.mid
</CsOptions>
<CsInstruments>
; Every message, one in each period, for each reader.
; midi 0 90 3d 64
; midi 0 b1 01 21
; midi 0 c2 05
; midi 30 e3 01 60
; midi 30 a4 3d 37
; midi 60 d5 28
; midi 70 90 3d 00
; midi 80 8f 01 02
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

massign 0, 0

instr 1
  kstatus, kchannel, kfirst, ksecond midiin
  printf "R %d at %d: %d %d %d %d\n", timeinstk(), p4, timek:k(), kstatus, kchannel, kfirst, ksecond
endin
</CsInstruments>
<CsScore>
i 1 0 0.11 1
i 1 0.03 0.03 2
</CsScore>
</CsoundSynthesizer>
