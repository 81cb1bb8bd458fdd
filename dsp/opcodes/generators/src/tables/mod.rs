//! Making, reading and writing function tables.

mod ftgen;
mod ftgentmp_ftfree;
mod tab;
mod table;
mod table_info;
mod tablecopy_ftmorf;
mod tablefilter_tableshuffle;
pub mod tablekt;
mod tablemix_ftslice;
mod tablera_tablewa;
mod tabmorph;
mod tabrec_tabsum;
mod tb;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    table::OPCODES,
    tablecopy_ftmorf::OPCODES,
    tab::OPCODES,
    ftgentmp_ftfree::OPCODES,
    ftgen::OPCODES,
    table_info::OPCODES,
    tablekt::OPCODES,
    tablera_tablewa::OPCODES,
    tablemix_ftslice::OPCODES,
    tablefilter_tableshuffle::OPCODES,
    tabmorph::OPCODES,
    tabrec_tabsum::OPCODES,
    tb::OPCODES,
];
