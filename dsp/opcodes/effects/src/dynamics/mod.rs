//! Level following, compression and distortion.

mod compressors;
mod distortion;
mod exciter;
mod lufs;
mod phase_distortion;
mod rms_balance_follow;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    compressors::OPCODES,
    distortion::OPCODES,
    exciter::OPCODES,
    rms_balance_follow::OPCODES,
    phase_distortion::OPCODES,
    lufs::OPCODES,
];
