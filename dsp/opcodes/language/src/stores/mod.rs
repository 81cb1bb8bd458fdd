//! Values that all notes share, besides variables: counters and the stack.

mod counters;
mod push_pop;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[counters::OPCODES, push_pop::OPCODES];
