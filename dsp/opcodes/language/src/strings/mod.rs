//! Strings.

mod editing;
mod strset_strtod;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[editing::OPCODES, strset_strtod::OPCODES];
