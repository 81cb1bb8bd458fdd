//! Sound for headphones, from measured head-related transfer functions (HRTFs). The opcodes follow Carty,
//! "Movements in binaural space" (2010).

pub mod convolution;
pub mod head;
mod hrtf_files;
mod hrtfearly;
mod hrtfer;
mod hrtfmove;
mod hrtfreverb;
mod hrtfstat_hrtfmove2;
mod moving_source;
mod surface;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    hrtfstat_hrtfmove2::OPCODES,
    hrtfmove::OPCODES,
    hrtfer::OPCODES,
    hrtfearly::OPCODES,
    hrtfreverb::OPCODES,
];
