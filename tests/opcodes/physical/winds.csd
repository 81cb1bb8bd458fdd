; Breath, noise and vibrato, with and without a lowest frequency.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 32
nchnls = 10
0dbfs = 1

instr 1
  kAmp init 0.6
  kAmp line 0.6, p3, 0.9
  kHz line 300, p3, 250
  kJet line 0.25, p3, 0.35
  kRate line 4, p3, 9
  outch 1, wgclar(0.8, 330, -0.3, 0.1, 0.1, 0.2, 5, 0.1)
  outch 2, wgclar(kAmp, kHz, -0.3, 0.05, 0.2, 0, kRate, 0.1, 3, 100)
  outch 3, wgflute(0.8, 440, 0.32, 0.1, 0.1, 0.15, 6, 0.05)
  outch 4, wgflute(kAmp, kHz, kJet, 0.05, 0.05, 0.1, kRate, 0.05, 3, 100, 0.4, 0.55)
  outch 5, wgflute(1, 440, 0.5, 0.1, 0.1, 0.15, 6, 0.05, 1, 200)
  outch 6, wgbrass(0.7, 440, 0.4, 0.1, 6, 0.1)
  outch 7, wgbrass(0.9, 220, 0.5, 0.05, kRate, 0.05, 3, 80)
  outch 8, wgbrass(0.9, kHz, 0.5, 0.05, 5, 0, 1, 80)
  outch 9, wgbrass(0.9, 220, kJet + 0.2, 0.05, 5, 0, 1, 80)
  outch 10, wgbrass(kAmp, 220, 0.5, 0.05, 5, 0, 1, 80)
endin
</CsInstruments>
<CsScore>
f 1 0 4096 10 1
f 2 0 256 10 1 0.4 0.2
f 3 0 512 7 0 128 1 256 -1 128 0
i 1 0 0.3
i 1 0.45 0.25
</CsScore>
</CsoundSynthesizer>
