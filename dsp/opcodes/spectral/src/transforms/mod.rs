//! Transforms of arrays and of audio that make no stream, and what cuts audio into frames for them.

mod centroid;
mod cross2;
mod framebuffer_olabuffer;
mod hilbert2_fmanal;
mod overlapping;
mod rfft;
mod vps;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    centroid::OPCODES,
    cross2::OPCODES,
    framebuffer_olabuffer::OPCODES,
    hilbert2_fmanal::OPCODES,
    rfft::OPCODES,
    vps::OPCODES,
];
