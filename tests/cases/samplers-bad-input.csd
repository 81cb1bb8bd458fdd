; Each bad font, preset, mask or loop ends its own note with a reason, and the piece goes on.
; cut_short.sf2 is `head -c 3000 tiny.sf2`.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
giSine ftgen 0, 0, 16, 10, 1
giFarChannel ftgen 0, 0, 4, -2, 0, 0, 2.5
giFont sfload "../fixtures/example_files/tiny.sf2"

instr 1
  iFont sfload "notes.inc"
endin
instr 2
  iFont sfload "../fixtures/samples/cut_short.sf2"
endin
instr 3
  iEmpty sfload "absent.sf2"
  iAgain sfload "../fixtures/example_files/tiny.sf2"
  prints "R %d %d\n", iEmpty, iAgain
  sfplist iEmpty
  iPreset sfpreset 7, 0, giFont, 0
endin
instr 4
  out sfplaym(100, 60, 1, 1, 33)
endin
instr 5
  out sfinstrm(100, 60, 1, 1, 2, giFont)
endin
instr 6
  sfpassign 0, 5
endin
instr 7
  aNone init 0
  aLeft, aRight partikkel 100, 0, -1, aNone, 0, -1, -1, -1, 0, 0.5, 5, 1, -1, 100, 0.5, -1, -1, aNone, -1, -1,
    giSine, 1, 1, 1, giFarChannel, 0, giSine, -1, -1, -1, -1, aNone, aNone, aNone, aNone, 1, 1, 1, 1, 10
endin
instr 8
  aPulse partikkelsync 4
endin
instr 9
  aSound loscilx 1, 1, giSine, 0, 1, 0, 4
endin
instr 10
  aNone init 0
  out bbcutm(aNone, 0, 8, 4, 1, 1)
endin
instr 11
  prints "R %d\n", ftsamplebank:i("absent", 10, 0, 0, 0)
  sndload "notes.inc", -1
endin
</CsInstruments>
<CsScore>
{ 11 N
i [$N + 1] 0 0.02
}
</CsScore>
</CsoundSynthesizer>
; error cannot read "notes.inc" as a SoundFont: it does not start as one
; error as a SoundFont: it is cut short
; warning cannot find the file "absent.sf2"
; error has no program 7 in bank 0
; error no preset has the number 33
; error has no instrument 2
; error sfload has loaded no font with the number 5
; error the channel mask holds 2.5, but the 2 outputs count from 0
; error no partikkel with the id 4 has started
; error the modes are -1 to 3, not 4
; error 4 beats at 0 a second make no usable bar
; warning cannot read the folder "absent"
; error cannot read "notes.inc" as a sound file
; expect R 1 0
; expect R 0
