; The sound is a 16-bit WAV of 0.25, 0.5, -0.25 and 0.125, from Python's `wave` and `base64`.
; expect R 7 0.5 4 0.004
; expect R 20 1
; warning as in Csound, this section is skipped
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

#include "seven.inc"
giSound ftgen 0, 0, 0, -1, "../four.wav", 0, 0, 0
giText ftgen 0, 0, 0, -23, "numbers.txt"

instr 1
  prints "R %g %g %g %g\n", $SEVEN, table(1, giSound), nsamp(giSound), filelen(3)
  prints "R %g %g\n", table(1, giText), filevalid("numbers.txt")
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
<CsFileB filename="../four.wav">
UklGRiwAAABXQVZFZm10IBAAAAABAAEA6AMAANAHAAACABAAZGF0YQgAAAAAIABAAOAAEA==
</CsFileB>
<CsSampleB filename=3>
UklGRiwAAABXQVZFZm10IBAAAAABAAEA6AMAANAHAAACABAAZGF0YQgAAAAAIABAAOAAEA==
</CsSampleB>
<CsFileB filename=seven.inc>
I2RlZmluZSBTRVZFTiAjNyM=
</CsFileB>
<CsFile filename=numbers.txt>
10 20 30
</CsFile>
<CsMidifileB filename=keys.mid>
TVRoZA==
</CsMidifileB>
</CsoundSynthesizer>
