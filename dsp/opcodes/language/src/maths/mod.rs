//! Functions of numbers, and conversions between units.

mod array_functions;
mod comparisons;
mod elementary;
mod intervals;
mod linlin_bpf;
mod note_names;
mod pitch_and_level;
mod qnan_nxtpow2;
mod rounding;
mod sum_product;
mod trigonometry;
mod wrap_mirror_scale;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    sum_product::OPCODES,
    comparisons::OPCODES,
    pitch_and_level::OPCODES,
    elementary::OPCODES,
    intervals::OPCODES,
    note_names::OPCODES,
    wrap_mirror_scale::OPCODES,
    rounding::OPCODES,
    trigonometry::OPCODES,
    array_functions::OPCODES,
    qnan_nxtpow2::OPCODES,
    linlin_bpf::OPCODES,
];
