//! Playing the samples of SoundFont 2 files.

mod font;
mod records;
mod sfload;
mod sflooper;
mod sfplay;
mod zones;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[sfload::OPCODES, sfplay::OPCODES, sflooper::OPCODES];
