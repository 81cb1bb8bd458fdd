//! Named channels and the zak space.

mod chn_declarations;
mod chnget_chnset;
mod zak;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[chn_declarations::OPCODES, chnget_chnset::OPCODES, zak::OPCODES];
