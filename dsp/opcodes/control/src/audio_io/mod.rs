//! The audio input and output.

mod in_out;
mod inrg_outrg;
mod inz_outz;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[in_out::OPCODES, inrg_outrg::OPCODES, inz_outz::OPCODES];
