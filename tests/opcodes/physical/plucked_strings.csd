; Plucked waveguides, long and short, with and without an input.
<CsoundSynthesizer>
<CsInstruments>
sr = 22050
ksmps = 32
nchnls = 7
0dbfs = 1

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  aIn rand 0.02
  outch 1, wgpluck2(0.3, 0.5, 220, kRise * 0.9, 0.2 + 0.5 * kRise)
  outch 2, wgpluck2(0, kRise, 31, 2, 0)
  outch 3, repluck(0.7, 0.5, 330, 0.2, 0.4, aIn)
  outch 4, repluck(0, 0.5, 110, 0.6, 0.4, aIn)
  outch 5, wgpluck(220, 0.5, kRise * 0.9, 0.3, 10, 1000, aIn)
  outch 6, wgpluck(317, 0.5, 0.4, 0.8, 20, 0, aIn)
  outch 7, wgpluck(110, 0.5, 0.4, 0, 1, 100, aIn)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 3 4 5 6 7
