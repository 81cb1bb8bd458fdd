//! Linear prediction: all-pole filters that follow the formants of a sound.

mod allpole;
mod analyser;
mod lpc_file;
mod lpcanal;
mod lpread;
mod lpreson;
mod poles;
mod pvslpc_pvscfs;
mod resonbnk;
mod roots;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    allpole::OPCODES,
    lpcanal::OPCODES,
    lpread::OPCODES,
    lpreson::OPCODES,
    pvslpc_pvscfs::OPCODES,
    resonbnk::OPCODES,
];

/// The most poles that a filter can have. Finding them takes the square of this.
const MAX_ORDER: usize = 2048;
