//! Reverberators.

mod babo;
mod comb_alpass;
mod freeverb;
mod nestedap;
mod nreverb;
mod platerev;
mod reverb;
mod reverbsc;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    comb_alpass::OPCODES,
    freeverb::OPCODES,
    nreverb::OPCODES,
    reverb::OPCODES,
    reverbsc::OPCODES,
    babo::OPCODES,
    nestedap::OPCODES,
    platerev::OPCODES,
];
