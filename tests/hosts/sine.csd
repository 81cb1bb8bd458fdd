; A sine wave for each MIDI note.
<CsInstruments>
sr = 48000
ksmps = 32
0dbfs = 1

instr 1
  out poscil:a(0.5, cpsmidi())
endin
</CsInstruments>
