//! Internal to Endop: the opcodes for operators, maths, arrays, strings and printing.

#![forbid(unsafe_code)]

mod arrays;
mod leading_number;
mod maths;
mod printing;
mod strings;
mod syntax;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] =
    &[arrays::FAMILY, syntax::FAMILY, maths::FAMILY, printing::FAMILY, strings::FAMILY];
