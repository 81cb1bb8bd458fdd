//! Making, measuring and computing with arrays.

mod fillarray;
mod slicing_and_mapping;
mod sums_and_extremes;

use endop_runtime::opcode::Family;

pub const FAMILY: Family =
    &[slicing_and_mapping::OPCODES, fillarray::OPCODES, sums_and_extremes::OPCODES];
