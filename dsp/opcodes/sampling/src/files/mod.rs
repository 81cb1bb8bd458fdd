//! Reading and writing sounds and tables.

mod diskin;
mod file_info;
mod fin;
mod format_numbers;
mod fout;
mod ftaudio;
mod ftsave_ftload;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    diskin::OPCODES,
    file_info::OPCODES,
    fout::OPCODES,
    ftaudio::OPCODES,
    ftsave_ftload::OPCODES,
    fin::OPCODES,
];
