; Forms that Csound refuses or gets wrong. Each must equal one that it has, or its definition.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
0dbfs = 1

giRamp ftgen 1, 0, 16, -7, 0, 16, 16
strset 5, "31"
strset 6, "R %d\n"
prealloc "Says", 2, 1
chn_a "bus", "rw"
chn_k "level", 3, 2, 7, 0, 10
alwayson "Says", "stands"

opcode Same, 0, Saa
  Sname, aOne, aOther xin
  printf "R %s %d\n", timeinstk() == 2 ? 1 : 0, Sname, max_k(aOne - aOther, 1, 1) < 1e-12 ? 1 : 0
endop

instr Says
  prints "R %s\n", strget(p4)
endin

instr 10
  aIn rand 0.5
  kx init 2.25
  ax = kx
  Same "atone", atone(aIn, ax * 40), atone(aIn, kx * 40)
  Same "pow", pow:a(kx, ax), a(kx ^ kx)
  Same "max", max:a(aIn, 0.1) + max:a(0.2, aIn), max(aIn, a(0.1)) + max(a(0.2), aIn)
  Same "min", min:a(aIn, 0.1) + min:a(0.2, aIn), min(aIn, a(0.1)) + min(a(0.2), aIn)
  Same "integ", integ:a(kx), integ(ax)
  Same "diff", diff:a(kx), diff(ax)
  Same "truncated", tab:a(kx, 1) + table:a(kx, 1) + tablekt:a(kx, 1), ax * 0 + 6
  Same "interpolated", tablei:a(kx, 1) + table3:a(kx, 1) + tableikt:a(kx, 1) + tablexkt(kx, 1, 0, 2), ax * 4
  a1, a2, a3, aMoving mvclpf4 aIn, ax * 40, ax * 0 + 0.5
  a1, a2, a3, aSteady mvclpf4 aIn, kx * 40, 0.5
  Same "mvclpf4", aMoving, aSteady
  kPowers[] fillarray 8, 32
  kOctaves[] = log2(kPowers)
  kWholes[] = int(kPowers / 5)
  outvalue 3, 0.5
  printf "R %g %g %g %g %g\n", 1, kOctaves[1], kWholes[1], strtodk(5), strtolk(5), invalue:k(3)
  prints 6, invalue:i("level")
  aSilent subinstr "Says", "subinstr"
  subinstrinit "Says", "subinstrinit"
  prints "R %d\n", nstrnum(10)
  schedwhen 1, "Says", 0.03, 0.01, "schedwhen"
  schedkwhen timeinstk() == 1 ? 1 : 0, 0, 0, "Says", 0.05, 0.01, "schedkwhen"
  if timeinstk() == 1 then
    event "i", "Says", 0.07, 0.01, "event"
  endif
endin
</CsInstruments>
<CsScore>
i 10 0 0.02
f 0 0.1
</CsScore>
</CsoundSynthesizer>
; expect R 7
; expect R subinstr
; expect R subinstrinit
; expect R 10
; expect R stands
; expect R 5 6 31 31 0.5
; expect R atone 1
; expect R pow 1
; expect R max 1
; expect R min 1
; expect R integ 1
; expect R diff 1
; expect R truncated 1
; expect R interpolated 1
; expect R mvclpf4 1
; expect R schedwhen
; expect R schedkwhen
; expect R event
