//! The audio input and output.

mod in_out;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[in_out::OPCODES];
