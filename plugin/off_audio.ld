/* Gives a segment of its own to the libraries that the audio thread never runs: the window, the
   compiler's back end and the decoders. `src/residence.rs` then need not keep them mapped. */
SECTIONS {
  .off_audio_text : {
    */libannotate_snippets*.rlib:*(.text .text.*)
    */libbaseview*.rlib:*(.text .text.*)
    */libcranelift*.rlib:*(.text .text.*)
    */libegui*.rlib:*(.text .text.*)
    */libepaint*.rlib:*(.text .text.*)
    */libfearless_simd*.rlib:*(.text .text.*)
    */libglifo*.rlib:*(.text .text.*)
    */libglow*.rlib:*(.text .text.*)
    */libharfrust*.rlib:*(.text .text.*)
    */libkurbo*.rlib:*(.text .text.*)
    */libread_fonts*.rlib:*(.text .text.*)
    */libregalloc2*.rlib:*(.text .text.*)
    */libskrifa*.rlib:*(.text .text.*)
    */libsymphonia*.rlib:*(.text .text.*)
    */libvello*.rlib:*(.text .text.*)
    */libx11*.rlib:*(.text .text.*)
  }
} INSERT AFTER .bss;
