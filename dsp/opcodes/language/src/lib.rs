//! Internal to Endop: the opcodes for operators, maths, arrays, strings, printing and data files.

#![forbid(unsafe_code)]

mod arrays;
mod files;
mod leading_number;
mod maths;
mod printing;
mod stores;
mod strings;
mod syntax;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[
    arrays::FAMILY,
    syntax::FAMILY,
    maths::FAMILY,
    printing::FAMILY,
    strings::FAMILY,
    stores::FAMILY,
    files::FAMILY,
];
