//! Files of text and of plain numbers, and the folders that they are in.

mod directory_pwd;
mod dumpk;
mod fiopen_fini;
mod fprints_fouti;
mod open_files;
mod readk_readf;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    directory_pwd::OPCODES,
    dumpk::OPCODES,
    fiopen_fini::OPCODES,
    fprints_fouti::OPCODES,
    readk_readf::OPCODES,
];
