//! Reading and writing sound files.

mod diskin;
mod file_info;
mod fout;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[diskin::OPCODES, file_info::OPCODES, fout::OPCODES];
