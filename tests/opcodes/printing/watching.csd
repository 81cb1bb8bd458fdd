; Printing values as they change. Each line is given its start by a `prints` before it.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 1
0dbfs = 1

instr 1
  kCount init 0
  kCount += 1
  kSlow = int(kCount / 5)
  printks "R ", 0
  printk 0, kCount, 3, 1
  printks "R ", 0
  printk 0.002, kCount
  printk 0.0016, kCount
  printk2 kSlow
  printk2 kSlow, 4, 1
  printks2 "slow %.1f%t", kSlow
  puts "put", kSlow % 2
  puts "on", kCount - 3, 1
  printks "\n", 0
  puts "R at init", 1
endin
</CsInstruments>
<CsScore>
i 1 0.01 0.012
</CsScore>
</CsoundSynthesizer>
