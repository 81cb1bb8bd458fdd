; The same at audio rate, where only a last segment jumps to 0.
<CsoundSynthesizer>
<CsInstruments>
sr = 44100
ksmps = 10
nchnls = 1
0dbfs = 1
instr 1
  again linseg 0.1, p4, 0.8, 0.1, 0.5, 0.1, 0.3
  out oscili:a(again, 440, 1, -1)
endin
</CsInstruments>
<CsScore>
f 1 0 1024 10 1
i 1 0 -0.15 0.1
i 1 0.15 0.35 0
i 1 0.55 -0.25 0.1
i 1 0.8 -0.02 0
i 1 0.82 0.15 0
</CsScore>
</CsoundSynthesizer>
; differs with exact starts: 1
