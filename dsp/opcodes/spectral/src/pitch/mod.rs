//! Following the pitch and the beat of a signal, and harmonising it.

mod harmon;
mod pitchamdf_pitchac;
mod plltrack;
mod ptrack;
mod tempest;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    harmon::OPCODES,
    pitchamdf_pitchac::OPCODES,
    plltrack::OPCODES,
    ptrack::OPCODES,
    tempest::OPCODES,
];
