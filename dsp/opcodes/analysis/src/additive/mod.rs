//! The opcodes that play tracks of partials: `adsyn`, and those for ATS files.

mod adsyn;
mod ats_file;
mod atsadd;
mod atsaddnz;
mod atsbufread;
mod atsread;

use endop_runtime::opcode::Family;

pub const FAMILY: Family =
    &[adsyn::OPCODES, atsadd::OPCODES, atsaddnz::OPCODES, atsbufread::OPCODES, atsread::OPCODES];
