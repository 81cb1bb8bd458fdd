//! Granular and formant synthesis.

mod fof;
mod grain;
mod grain2_grain3;
mod granule;
mod sndwarp_syncgrain;
mod table_reading;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    fof::OPCODES,
    grain2_grain3::OPCODES,
    grain::OPCODES,
    sndwarp_syncgrain::OPCODES,
    granule::OPCODES,
];
