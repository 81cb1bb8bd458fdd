; Instruments played without a preset.
; The files are made by tests/fixtures/make_samples.py.
<CsoundSynthesizer>
<CsInstruments>
sr = 8000
ksmps = 16
nchnls = 12
0dbfs = 1

giFont sfload "../../fixtures/example_files/tiny.sf2"
sfilist giFont, "R "

instr 1
  kRise line 0, p3, 1
  aRise line 0, p3, 1
  iAmp = 1 / 16384
  a1, a2 sfinstr p5, p4, iAmp, 0.8 + kRise, 1, giFont
  a3, a4 sfinstr p5, p4, iAmp * aRise, 200 + 100 * aRise, 0, giFont, 1, 30.5, 0
  a5, a6 sfinstr3 p5, p4, iAmp, 0.8 + kRise, 1, giFont
  a7, a8 sfinstr3 p5, p4, iAmp * aRise, 200 + 100 * aRise, 0, giFont, 1, 30.5, 0
  a9 sfinstrm p5, p4, iAmp, 0.8 + kRise, 1, giFont
  a10 sfinstrm p5, p4, iAmp * aRise, 200 + 100 * aRise, 0, giFont, 1, 30.5, 0
  a11 sfinstr3m p5, p4, iAmp, 0.8 + kRise, 1, giFont
  a12 sfinstr3m p5, p4, iAmp * aRise, 200 + 100 * aRise, 0, giFont, 1, 30.5, 0
  outc a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12
endin
</CsInstruments>
<CsScore>
i 1 0 0.15 60 100
i 1 0.16 0.1 70.6 40
i 1 0.27 0.05 45 64
</CsScore>
</CsoundSynthesizer>
