//! MIDI in and out.

mod controllers;
mod cpsmidi;
mod mididefault;
mod midiin_midiout;
mod midion;
mod veloc_massign;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    controllers::OPCODES,
    midiin_midiout::OPCODES,
    veloc_massign::OPCODES,
    mididefault::OPCODES,
    cpsmidi::OPCODES,
    midion::OPCODES,
];
