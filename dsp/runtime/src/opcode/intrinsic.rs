//! The opcodes that the compiler implements itself. They are declared with all the others.

use super::Passes;
use crate::ir::{Binary, Comparison};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intrinsic {
    /// The parser reads it; the declaration only documents it.
    Keyword,
    Init,
    UdoInputs,
    UdoOutputs,
    SetKsmps,
    Flow(Flow),
    Value(ValueIntrinsic),
    SetSample,
}

/// An intrinsic for control flow: a jump, a loop or a reinit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flow {
    JumpIf(Passes),
    JumpUnless,
    JumpUnlessAtInit,
    JumpUnlessInPerformance,
    JumpIfTied,
    JumpIfReinitialising,
    Timeout,
    /// Steps a counter, and jumps while this comparison with a limit holds.
    Count(Binary, Comparison),
    Reinit,
    EndReinit,
}

/// An intrinsic that is an expression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueIntrinsic {
    /// The input's value in the init pass, at the output's rate.
    AtInit,
    /// The input at the output's rate.
    ChangeRate,
    Sample,
    Fold(Binary),
    Length,
    IsTied,
}
