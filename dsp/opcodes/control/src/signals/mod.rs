//! Triggers, rate conversion and other small operations on signals.

mod changed_clear;
mod lfsr;
mod lorenz;
mod median;
mod metrobpm_trighold;
mod samphold_peak;
mod seqtime_trigseq;
mod sequ;
mod timedseq;
mod trigger_metro2;
mod xyin;

use endop_runtime::opcode::Family;

pub const FAMILY: Family = &[
    changed_clear::OPCODES,
    lfsr::OPCODES,
    lorenz::OPCODES,
    metrobpm_trighold::OPCODES,
    sequ::OPCODES,
    timedseq::OPCODES,
    xyin::OPCODES,
    samphold_peak::OPCODES,
    median::OPCODES,
    seqtime_trigseq::OPCODES,
    trigger_metro2::OPCODES,
];
