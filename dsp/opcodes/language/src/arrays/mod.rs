//! Making, measuring and computing with arrays.

mod complex;
mod fft_dct;
mod fillarray;
mod getrow_setrow;
mod interleave_sort;
mod mapping;
mod shiftin_shiftout;
mod slicing_and_mapping;
mod sums_and_extremes;
mod tab2array;
mod window_ceps_mfb;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    slicing_and_mapping::OPCODES,
    fillarray::OPCODES,
    sums_and_extremes::OPCODES,
    getrow_setrow::OPCODES,
    interleave_sort::OPCODES,
    shiftin_shiftout::OPCODES,
    complex::OPCODES,
    fft_dct::OPCODES,
    window_ceps_mfb::OPCODES,
    tab2array::OPCODES,
];
