//! Internal to Endop: the opcodes for oscillators, envelopes, noise and tables.

#![forbid(unsafe_code)]

mod envelopes;
mod oscillators;
mod random;
mod tables;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] =
    &[envelopes::FAMILY, oscillators::FAMILY, random::FAMILY, tables::FAMILY];
