//! Filters.

mod biquad_eq;
mod bob;
mod clfilt;
mod dcblock;
mod difference_equations;
mod lag;
mod lowres_rezzy;
mod moogladder;
mod moogvcf_lpf18;
mod mvchpf;
mod mvclpf;
mod mvmfilter_fofilter_gtf;
mod nlalp_vactrol;
mod phaser_hilbert;
mod reson_butterworth;
mod resonators;
mod svfilter;
mod svn;
mod tone_port;
mod tonex_resony;
mod vclpf_skf_spf;
mod zdf;
mod zfilter2;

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
    bob::OPCODES,
    mvchpf::OPCODES,
    mvmfilter_fofilter_gtf::OPCODES,
    nlalp_vactrol::OPCODES,
    svn::OPCODES,
    vclpf_skf_spf::OPCODES,
    zfilter2::OPCODES,
];
