//! Internal to Endop: the opcodes for streaming spectra, transforms and convolution.

#![forbid(unsafe_code)]

mod mincer_pvstanal;
mod pvs_arrays_and_tables;
mod pvs_filters;
mod pvsanal;
mod pvsblur_pvsbuffer;
mod pvscale_pvshift;
mod pvsynth;
mod rfft_ftconv;
mod sliding;
mod spectral_envelope;
mod stream;
mod windows;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[&[
    pvs_arrays_and_tables::OPCODES,
    pvs_filters::OPCODES,
    pvsanal::OPCODES,
    pvsblur_pvsbuffer::OPCODES,
    pvscale_pvshift::OPCODES,
    mincer_pvstanal::OPCODES,
    pvsynth::OPCODES,
    rfft_ftconv::OPCODES,
]];
