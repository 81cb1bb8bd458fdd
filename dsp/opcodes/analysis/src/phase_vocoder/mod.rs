//! The opcodes that read and write the phase vocoder's PVOC-EX files.

mod frames;
mod pvadd_pvread;
mod pvinterp_pvcross;
mod pvoc;
mod pvsfread;
mod pvsfwrite;
mod resynthesis;
mod tableseg;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    pvadd_pvread::OPCODES,
    pvinterp_pvcross::OPCODES,
    pvoc::OPCODES,
    pvsfread::OPCODES,
    pvsfwrite::OPCODES,
    tableseg::OPCODES,
];

/// A file that is given by its number is called this, with the number as its extension.
const FILE_STEM: &str = "pvoc";
