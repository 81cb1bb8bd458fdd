//! Internal to Endop: the opcodes for surround sound, ambisonics and headphones.

#![forbid(unsafe_code)]

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[];
