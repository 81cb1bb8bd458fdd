//! Printing and displays.

mod display;
mod print;
mod printarray;
mod printf_formats;
mod printk;
mod println;

use endop_runtime::opcode::Family;

pub const FAMILY: Family =
    &[printarray::OPCODES, print::OPCODES, display::OPCODES, printk::OPCODES, println::OPCODES];
