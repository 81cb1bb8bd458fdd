//! Printing and displays.

mod display;
mod ftprint_getftargs;
mod print;
mod printarray;
mod printf_formats;
mod printk;
mod println;

use endop_runtime::opcode::Family;
pub(crate) use printf_formats::format;

pub const FAMILY: Family = &[
    printarray::OPCODES,
    print::OPCODES,
    display::OPCODES,
    printk::OPCODES,
    println::OPCODES,
    ftprint_getftargs::OPCODES,
];
