<CsoundSynthesizer>
<CsInstruments>
; The reports are in the words of Csound, and begin with a line break.
; warning no file can be written here
; expect R before
; expect R after
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  akey, avelocity init 0
  midinoteoff akey, avelocity
  midipolyaftertouch akey, 60
  printf "R before", 1
  ksaved[] ctrlsave 2, 7
  ktag ctrlpreset 3, ksaved
  ctrlprint ksaved
  ctrlprintpresets
  ctrlprint ksaved, "saved.txt"
  ctrlprintpresets "presets.txt"
  printf "R after\n", 1
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
