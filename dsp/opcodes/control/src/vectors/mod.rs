//! Vectors of control values that live in tables.

mod cell_vcella;
mod hvs;
mod modmatrix;
mod vadd_vaddv;
mod vector;
mod vlimit;
mod vlinseg;
mod vport_vecdelay;
mod vrandh;
mod vtable;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    cell_vcella::OPCODES,
    hvs::OPCODES,
    modmatrix::OPCODES,
    vadd_vaddv::OPCODES,
    vlimit::OPCODES,
    vlinseg::OPCODES,
    vport_vecdelay::OPCODES,
    vrandh::OPCODES,
    vtable::OPCODES,
];
