; Enough notes, coming and going, to fill every width of vector lanes. Some branch past a filter.
<CsoundSynthesizer>
<CsInstruments>
sr = 16384
ksmps = 44
nchnls = 5
0dbfs = 1

instr 1
  aIn poscil 0.2, p4
  kHz expon 3000, p3, 300 + p4
  aLadder moogladder aIn, kHz, 0.5
  if p5 % 3 > 0 then
    aLadder butterhp aLadder, p4
  endif
  outch 1, aLadder, 2, zdf_2pole(aIn, kHz, 3, p5 % 4)
endin

instr 2
  aIn rand 0.2, p5 / 50
  outch 3, reson(aIn, p4, 100, 1), 4, tone(aIn, p4), 5, pareq(aIn, p4, 2, 1)
endin
</CsInstruments>
<CsScore>
#define STEP #(88 / 16384)#
{ 43 N
i 1 [$N * $STEP] [(54 + $N % 4 * 2) * $STEP] [100 + $N * 31] $N
i 2 [$N * $STEP] [(54 + $N % 4 * 2) * $STEP] [200 + $N * 57] $N
}
</CsScore>
</CsoundSynthesizer>
