; hrtfer at a ksmps of 1.
; HRTFcompact holds three clicks for each measurement. It was made in numpy with
; C = zeros((368, 128, 2), ">i2"); i = arange(368); C[i, i % 7, 0] = 0x2020; C[i, 100 + i % 23, 1] = 0x1010;
; C[i, 40, 0] = i % 61 * 64; C.tofile("HRTFcompact")
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 1
nchnls = 2
0dbfs = 1

instr 1
  aIn rand 100
  a1, a2 hrtfer aIn, line:k(-400, p3, 400), line:k(-50, p3, 70), "HRTFcompact"
  outch 1, a1, 2, a2
endin
</CsInstruments>
<CsScore>
i 1 0 0.1
</CsScore>
</CsoundSynthesizer>
