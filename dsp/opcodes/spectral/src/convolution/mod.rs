//! Convolution, direct and in partitions.

mod dconv_tvconv;
mod ftconv_pconvolve;
mod liveconv;
mod partitioned;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[dconv_tvconv::OPCODES, ftconv_pconvolve::OPCODES, liveconv::OPCODES];
