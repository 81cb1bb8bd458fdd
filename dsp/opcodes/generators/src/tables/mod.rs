//! Making, reading and writing function tables.

mod ftgen;
mod ftgentmp_ftfree;
mod tab;
mod table;
mod table_info;
mod tablecopy_ftmorf;
pub mod tablekt;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    table::OPCODES,
    tablecopy_ftmorf::OPCODES,
    tab::OPCODES,
    ftgentmp_ftfree::OPCODES,
    ftgen::OPCODES,
    table_info::OPCODES,
    tablekt::OPCODES,
];
