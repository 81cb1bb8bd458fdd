//! Internal to Endop: the opcodes for streaming spectra, transforms and convolution.

#![forbid(unsafe_code)]

mod convolution;
mod dot_product;
mod frame_ring;
mod frames;
mod log_spectra;
mod mincer_pvstanal;
mod pitch;
mod pvs_arrays_and_tables;
mod pvs_filters;
mod pvsanal;
mod pvsbuffer;
mod pvscale_pvshift;
mod pvsmooth_pvsblur;
mod pvsynth;
mod sliding;
mod spectral_envelope;
mod stream;
mod tracks;
mod transforms;
mod windows;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[
    &[
        pvs_arrays_and_tables::OPCODES,
        pvs_filters::OPCODES,
        pvsanal::OPCODES,
        pvsbuffer::OPCODES,
        pvsmooth_pvsblur::OPCODES,
        pvscale_pvshift::OPCODES,
        mincer_pvstanal::OPCODES,
        pvsynth::OPCODES,
    ],
    convolution::FAMILY,
    frames::FAMILY,
    log_spectra::FAMILY,
    pitch::FAMILY,
    tracks::FAMILY,
    transforms::FAMILY,
];
