; Each bad argument ends its own note with a reason, and the piece goes on.
<CsoundSynthesizer>
<CsInstruments>
sr = 1000
ksmps = 10
giShort ftgen 1, 0, 4, -2, 1, 2, 3, 4
giDeep ftgen 2, 0, 64, -2, 1000, 1000, -1, -1, -1, 1, 1, 2

instr 1
  aLeft, aRight hrtfstat a(0), 0, 0, "no-left.dat", "no-right.dat"
endin
instr 2
  aLeft, aRight hrtfer a(0), 0, 0, "no-compact"
endin
instr 3
  aLeft, aRight hrtfmove a(0), 0, 0, "notes.inc", "notes.inc"
endin
instr 4
  aLeft, aRight vbap a(0), 0, 0, 0, 7
endin
instr 5
  vbaplsinit 2, 2, 0, 180
endin
instr 6
  a1, a2, a3, a4 spsend
endin
instr 7
  aW, aX, aY, aZ spat3di a(0), 1, 1, 1, 1, 1, 3
endin
instr 8
  aW, aX, aY, aZ spat3di a(0), 1, 1, 1, 1, 2, 3
endin
instr 9
  aW, aX, aY bformenc1 a(0), 0, 0
endin
instr 10
  aLeft, aRight bformdec1 2, a(0), a(0), a(0), a(0)
endin
instr 11
  aRing platerev 1, 1, 0, 1, 0.0001, 1, 0, a(0)
endin
instr 12
  aEchoes nestedap a(0), 2, 1, 0.01, 0.5, 0.02, 0.5
endin
instr 13
  aBand gtf a(0), 100, 0.1, 11
endin
instr 14
  prints "R still playing\n"
endin
</CsInstruments>
<CsScore>
{ 14 N
i [$N + 1] 0 0.02
}
</CsScore>
</CsoundSynthesizer>
; error cannot find the file "no-left.dat"; copy it beside the piece from Csound's hrtf folder
; error cannot find the file "no-compact"; copy it beside the piece from the examples of Csound's manual
; error "notes.inc" is not a whole file of HRTF spectra
; error there is no speaker layout 7
; error no sound can lie between these speakers
; error a `space` must come before it
; error a room's table needs 54 points
; error a sound can be reflected 256 times at most
; error B-format has 4, 9 or 16 channels, not 3
; error setup 2 has 4 speakers, but there are 2 outputs
; error the plate needs more than 262144 points
; error the outer delay must be longer than the inner ones together
; error the order is from 1 to 10, not 11
; expect R still playing
