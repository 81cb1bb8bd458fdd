; Each bad table, loop or file ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
giRamp ftgen 1, 0, 16, -7, 0, 16, 16

instr 1
  aSound diskin2 "absent.wav"
endin
instr 2
  aSound soundin "notes.inc"
endin
instr 3
  aSound soundin "../opcodes/files/stereo.wav"
endin
instr 4
  aSound loscil 1, 1, giRamp, 1, 1, 4, 400
endin
instr 5
  aSound flooper 1, 1, 0, 1, 0.1, giRamp
endin
instr 6
  kValue tab 17, giRamp
endin
instr 7
  iTable ftgen 0, 0, 16, 27, 0, 1, 32, 2
endin
instr 8
  iTable ftgen 0, 0, 16, "sine"
endin
instr 9
  aSound vco2 1, 100, 14
endin
instr 10
  ftfree 77, 0
endin
instr 11
  fout "nowhere.wav", 14, a(0)
  ; A FORM length that counts its own header, as some old programs wrote it.
  prints "R %.3f\n", filelen("../opcodes/files/overlong.aiff")
endin
</CsInstruments>
<CsScore>
{ 11 N
i [$N + 1] 0 0.02
}
</CsScore>
</CsoundSynthesizer>
; error cannot find the file "absent.wav"
; error cannot read "notes.inc" as a sound file
; error has 2 channels, so this needs as many outputs
; error a loop from 4 to 400 does not fit in a sound of 16 frames
; error the loop and its crossfade go past the end of the table
; error index 17 is outside a table of 16 points
; error position 32 is past the table's end
; error Endop lacks the GEN routine "sine"
; error mode 14 needs a wave from `vco2init`
; error there is no table 77 to free
; warning no file can be written here
; expect R 0.050
