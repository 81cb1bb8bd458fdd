; Which pass each kind of branch, loop and jump steers.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
nchnls = 1
0dbfs = 1

instr 1
  kCount init 0
  kCount += 1
  if kCount == 1 then
    prints "R init of the first branch\n"
    printf "R first\n", kCount
  elseif p4 == 1 then
    prints "R init of an i-rate branch\n"
    printf "R second\n", kCount
  else
    prints "R init of else\n"
    printf "R third\n", kCount
  endif
  iTurns = 0
  while iTurns < 3 do
    iTurns += 1
  od
  kTurns = 0
  until kTurns >= kCount do
    kTurns += 1
  od
  if (kCount > 1 && p4 = 1) || kCount < 0 goto skip
  printf "R turns %d %d\n", kCount, iTurns, kTurns
skip:
  if p4 == 1 igoto quiet
  prints "R not quiet\n"
quiet:
  kChoice = kCount == 2 ? 10 : p4 > 0 ? 20 : 30
  printf "R choice %d\n", kCount, kChoice
endin

instr 2
  iUp, iDown init 0, 0
  iSum = 0
up:
  iSum += iUp
  loop_lt iUp, 1, 4, up
more:
  loop_le iUp, 2, 9, more
down:
  loop_gt iDown, 1, -3, down
  kDown = 0
further:
  loop_ge kDown, 2, -4, further
  prints "R %d %d %d\n", iSum, iUp, iDown
  cigoto iSum == 6, one
  prints "R not printed\n"
one:
  ckgoto kDown < 0, two
  printks "R not printed\n", 0
two:
  cggoto iSum > 0, three
  prints "R not printed\n"
three:
  cngoto iSum < 0, four
  prints "R not printed\n"
four:
  printks "R %d\n", 0, kDown
endin

instr 3
  kRounds init 0
again:
  rigoto known
  prints "R the first init\n"
known:
  iLength = 0.02 + 0.01 * i(kRounds)
  timout 0, iLength, play
  kRounds += 1
  reinit again
play:
  aRamp line 0, iLength, 1
  rireturn
  prints "R after rireturn\n"
  out aRamp
endin
</CsInstruments>
<CsScore>
i 1 0 0.03 1
i 1 0.1 0.03 0
i 2 0.2 0.01
i 3 0.3 0.15
</CsScore>
</CsoundSynthesizer>
