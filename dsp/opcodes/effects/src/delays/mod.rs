//! Delay lines and the effects made of them.

mod delay1_multitap;
mod delayk;
mod delayr_delayw;
mod deltap;
mod deltapxw;
mod doppler;
mod vdelay;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    delayk::OPCODES,
    delay1_multitap::OPCODES,
    delayr_delayw::OPCODES,
    deltap::OPCODES,
    vdelay::OPCODES,
    deltapxw::OPCODES,
    doppler::OPCODES,
];
