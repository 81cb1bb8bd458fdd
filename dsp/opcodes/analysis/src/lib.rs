//! Internal to Endop: the opcodes that play analysis files, and those for linear prediction.

#![forbid(unsafe_code)]

mod additive;
mod convolve;
mod fareylen;
mod latest;
mod phase_vocoder;
mod prediction;
mod reading;

use endop_runtime::opcode::Family;

pub static FAMILIES: &[Family] = &[
    additive::FAMILY,
    &[convolve::OPCODES, fareylen::OPCODES],
    phase_vocoder::FAMILY,
    prediction::FAMILY,
];
