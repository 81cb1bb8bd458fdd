//! Granular and formant synthesis.

mod fof;
mod grain;
mod grain2_grain3;
mod granule;
mod partikkel;
mod sndwarp;
mod syncgrain;
mod table_reading;
mod vosim;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    fof::OPCODES,
    grain2_grain3::OPCODES,
    grain::OPCODES,
    sndwarp::OPCODES,
    syncgrain::OPCODES,
    granule::OPCODES,
    partikkel::OPCODES,
    partikkel::LINK_OPCODES,
    vosim::OPCODES,
];
