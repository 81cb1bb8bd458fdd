//! Internal to Endop: the opcodes for notes, MIDI, channels, triggers, vectors and audio input and output.

#![forbid(unsafe_code)]

mod audio_io;
mod channels;
mod midi;
mod notes;
mod signals;
mod vectors;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[
    audio_io::FAMILY,
    channels::FAMILY,
    midi::FAMILY,
    notes::FAMILY,
    signals::FAMILY,
    vectors::FAMILY,
];
