; With the data for 48000 Hz, a tail of 0.8 s falls by 30 dB in 0.4 s, in each ear. It is rounded to 5 dB.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1
gSLeft = "/usr/share/csound/hrtf/hrtf-48000-left.dat"
gSRight = "/usr/share/csound/hrtf/hrtf-48000-right.dat"

opcode Fall, k, a
  aTail xin
  kEarly, kLate init 0
  kPower = k(aTail) ^ 2
  kTenth = int(timeinsts() * 10)
  kEarly += (kTenth == 2 || kTenth == 3 ? kPower : 0)
  kLate += (kTenth == 6 || kTenth == 7 ? kPower : 0)
  xout 5 * round(2 * log10(kEarly / kLate))
endop

instr 1
  aBurst = rand:a(0.5) * linseg:a(1, 0.05, 0)
  aLeft, aRight, iDelay hrtfreverb aBurst, 0.8, 0.8, gSLeft, gSRight, 48000
  printf "R %d %d\n", (timeinsts() > 0.85 ? 1 : 0), Fall(aLeft), Fall(aRight)
endin
</CsInstruments>
<CsScore>
i 1 0 0.9
</CsScore>
</CsoundSynthesizer>
; expect R 30 30
