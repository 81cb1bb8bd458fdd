//! Internal to Endop: the opcodes that play analysis files.

#![forbid(unsafe_code)]

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[];
