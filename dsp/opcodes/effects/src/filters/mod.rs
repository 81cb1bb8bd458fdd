//! Filters.

mod biquad_eq;
mod clfilt;
mod dcblock;
mod difference_equations;
mod lag;
mod lowres_rezzy;
mod moogladder;
mod moogvcf_lpf18;
mod mvclpf;
mod phaser_hilbert;
mod reson_butterworth;
mod resonators;
mod svfilter;
mod tone_port;
mod tonex_resony;
mod zdf;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    tonex_resony::OPCODES,
    clfilt::OPCODES,
    difference_equations::OPCODES,
    dcblock::OPCODES,
    moogladder::OPCODES,
    moogvcf_lpf18::OPCODES,
    lag::OPCODES,
    tone_port::OPCODES,
    phaser_hilbert::OPCODES,
    lowres_rezzy::OPCODES,
    resonators::OPCODES,
    biquad_eq::OPCODES,
    svfilter::OPCODES,
    reson_butterworth::OPCODES,
    mvclpf::OPCODES,
    zdf::OPCODES,
];
