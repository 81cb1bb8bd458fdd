//! Strings.

mod editing;
mod strset_strtod;
mod strstrip_getcfg;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[editing::OPCODES, strset_strtod::OPCODES, strstrip_getcfg::OPCODES];
