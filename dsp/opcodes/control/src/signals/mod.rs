//! Triggers, rate conversion and other small operations on signals.

mod changed_clear;
mod lorenz;
mod median;
mod samphold_peak;
mod seqtime_trigseq;
mod trigger_metro2;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    changed_clear::OPCODES,
    lorenz::OPCODES,
    samphold_peak::OPCODES,
    median::OPCODES,
    seqtime_trigseq::OPCODES,
    trigger_metro2::OPCODES,
];
