//! The opcodes that belong to the language, and those behind its operators.

mod assignment;
mod intrinsics;
mod operators;
mod rate_conversion;
mod timout_p;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    operators::OPCODES,
    assignment::OPCODES,
    timout_p::OPCODES,
    intrinsics::OPCODES,
    rate_conversion::OPCODES,
];
