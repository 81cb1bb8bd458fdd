//! Placing signals between speakers.

mod locsig;
mod pan2;
mod pan_mid_side;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[locsig::OPCODES, pan_mid_side::OPCODES, pan2::OPCODES];
