; Scores and files that are read while playing. The files are embedded.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  prints "R %.3f %g %g %g\n", times:i(), p2, p3, p4
endin

instr 2
  prints "R %g\n", readscore({{
#define LAST #3#
i 1 0 0.1 1
i 1 + . <
i 1 + . $LAST
{ 2 N
i 1 [0.23 + $N / 100] 0.01 $N
}
f 1 0 8 -2 5
}})
endin

instr 3
  prints "R table %g\n", table(0, 1)
  prints "R %g %g\n", compileorc("endop-later.orc"), compilecsd("endop-later.csd")
  schedule 8, 0.01, 0.01
endin

; Started by the score, by `schedule` and by a line of text.
instr 5
  iRes readscore "i 1 0 0.01 7"
  scoreline_i "i 1 0 0.01 8"
  if p4 == 0 then
    schedule 5, 0.03, 0.01, 1
    scoreline_i "i 5 0.06 0.01 1"
  endif
  return 1
endin

instr 4
  iRes readscore "i 1 0.05 0.1 4 \n e"
endin
</CsInstruments>
<CsScore>
i 2 0.1 0.01
i 3 0.4 0.01
i 5 0.55 0.01 0
i 4 0.7 0.01
i 1 0.9 0.1 99
</CsScore>
<CsFileB filename="endop-later.orc">
aW5zdHIgOAogIHByaW50cyAiUiA4XG4iCmVuZGluCg==
</CsFileB>
<CsFileB filename="endop-later.csd">
PENzb3VuZFN5bnRoZXNpemVyPgo8Q3NJbnN0cnVtZW50cz4Kc3IgPSA0MDAwCmluc3RyIDkKICBv
dXQgb3NjaWxpKDAuMSwgcDQpCmVuZGluCjwvQ3NJbnN0cnVtZW50cz4KPENzU2NvcmU+CmkgOSAw
LjEgMC4wNSA0MAppIDkgKyAuIDYwCjwvQ3NTY29yZT4KPC9Dc291bmRTeW50aGVzaXplcj4K
</CsFileB>
</CsoundSynthesizer>
