; An analysis that is missing, of another kind or too small, and opcodes without the line that they read from.
<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 16
nchnls = 1
0dbfs = 1
instr 1
  out convolve:a(a(0), "notes.inc")
endin
instr 2
  out convolve:a(a(0), "../opcodes/analysis/two.cv")
endin
instr 3
  out lpreson(a(0))
endin
instr 4
  k1, k2, k3, k4 lpread 0, "../opcodes/analysis/headerless.lpc"
endin
instr 5
  out pvoc(0, 1, "../opcodes/analysis/two.pvx")
endin
instr 6
  out pvoc(0, 5, "../opcodes/analysis/pvoc.1")
endin
instr 7
  out pvcross(0, 1, "../opcodes/analysis/pvoc.1", 1, 1)
endin
instr 8
  out ATSadd(0, 1, "../opcodes/analysis/ats.1", -1, 4)
endin
instr 9
  out ATSaddnz(0, "../opcodes/analysis/ats.1", 4)
endin
instr 10
  out adsyn(1, 1, 1, 77)
endin
instr 11
  iMatrix ftgen 0, 0, 0, 44, "notes.inc"
endin
instr 12
  fOut pvsanal a(0), 64, 32, 64, 1
  pvsfwrite fOut, "unwritten.pvx"
  pvsfwrite fOut, 5
endin
iNumber = 1
while iNumber <= 12 do
  schedule iNumber, 0, 0.001
  iNumber += 1
od
</CsInstruments>
<CsScore>
f 0 0.002
</CsScore>
</CsoundSynthesizer>
; error cannot read "notes.inc" as a convolution file
; error there must be an output for each channel, which is 2
; error no `lpread` has filled slot 0
; error has no header of `lpanal`
; error has more than one channel
; error is more than the FFT size of 128
; error there is no `pvbufread` before this
; error the file has 3 partials
; error the file holds no noise
; error cannot find the file "adsyn.77"
; error cannot read line 1 of "notes.inc"
; warning no file can be written here
