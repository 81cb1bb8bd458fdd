; A tonewheel organ with five drawbars, key click and a turning speaker.
; Its controls are declared as in Cabbage, which also gives switches and menus.
<Cabbage>
rslider channel("sub") text("16'") range(0, 8, 7, 1, 1)
rslider channel("quint") text("5 1/3'") range(0, 8, 5, 1, 1)
rslider channel("unison") text("8'") range(0, 8, 8, 1, 1)
rslider channel("octave") text("4'") range(0, 8, 3, 1, 1)
rslider channel("top") text("2'") range(0, 8, 2, 1, 1)
checkbox channel("percussion") text("Percussion") value(1)
combobox channel("rotor") text("Rotor") items("Still", "Slow", "Fast") value(2)
</Cabbage>
<CsoundSynthesizer>
<CsOptions>
--midi-key=4 --midi-velocity=5
</CsOptions>
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

gaOrgan init 0
massign 0, "Organ"
alwayson "Speaker"

; p4 is the MIDI note. An organ has no use for velocity.
instr Organ
  iHz = cpsmidinn(p4)
  iLevel = 0.045
  aBars = poscil:a(chnget:k("sub"), iHz / 2) + poscil:a(chnget:k("unison"), iHz)
  aBars += poscil:a(chnget:k("quint"), iHz * 1.5) + poscil:a(chnget:k("octave"), iHz * 2)
  aBars += poscil:a(chnget:k("top"), iHz * 4)
  ; Percussion is the third harmonic, struck once.
  aPing expon 6, 0.5, 0.2
  aBars += poscil:a(aPing * chnget:k("percussion"), iHz * 3)
  aClick butbp rand:a(linseg:a(8, 0.008, 0)), 2500, 3000
  aGate linsegr 0, 0.004, 1, 0.02, 0
  gaOrgan += (aBars + aClick) * aGate * iLevel / 8
endin

; A moving horn changes both its distance and its loudness.
instr Speaker
  iSpeeds[] fillarray 0, 0.8, 6.4
  kHz port iSpeeds[limit(chnget:k("rotor"), 1, 3) - 1], 0.5, 0.8
  aTurn poscil 1, kHz
  aLine delayr 0.01
  aLeft deltapi 0.003 + aTurn * 0.0003
  aRight deltapi 0.003 - aTurn * 0.0003
  delayw tanh(gaOrgan * 1.5) / 1.5
  aLeft *= 1 + aTurn * 0.3
  aRight *= 1 - aTurn * 0.3
  aWetLeft, aWetRight reverbsc aLeft, aRight, 0.7, 6000
  outs aLeft + aWetLeft * 0.2, aRight + aWetRight * 0.2
  clear gaOrgan
endin
</CsInstruments>
<CsScore>
t 0 104

; A long chord, a push before the third beat, and a walking bass under them.
#define BAR(AT'ROOT'A'B'C) #
  i "Organ" $AT 1.4 $A
  i "Organ" $AT 1.4 $B
  i "Organ" $AT 1.4 $C
  i "Organ" [$AT + 1.67] 1.8 $A
  i "Organ" [$AT + 1.67] 1.8 $B
  i "Organ" [$AT + 1.67] 1.8 $C
  i "Organ" $AT 0.9 $ROOT
  i "Organ" [$AT + 1] 0.9 [$ROOT + 4]
  i "Organ" [$AT + 2] 0.9 [$ROOT + 7]
  i "Organ" [$AT + 3] 0.9 [$ROOT + 9]
#

$BAR(0'43'65'69'71)
$BAR(4'48'64'70'74)
$BAR(8'43'65'71'76)
$BAR(12'50'66'72'76)
e 17
</CsScore>
</CsoundSynthesizer>
