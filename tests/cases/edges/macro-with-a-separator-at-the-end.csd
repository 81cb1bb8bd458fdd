; The definition and the call both end in a separator.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1
#define SHOW(VALUE') #prints "R %d $\n", $VALUE#
instr 1
  $SHOW(3')
endin
</CsInstruments>
<CsScore>
i 1 0 0.03
</CsScore>
</CsoundSynthesizer>
; expect R 3 
