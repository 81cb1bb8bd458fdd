//! Syntax trees to a [`Program`].

use endop_lang::diagnostics::Diagnostic;
use endop_lang::orchestra::ast::Orchestra;

use crate::opcode::Registry;
use crate::runtime::Program;

/// What runs the compiled code. Both give the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code, or the interpreter where the system forbids it.
    #[default]
    Jit,
    Interpreter,
}

/// Values that replace the ones in the orchestra's header.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    /// Given alone, it leaves ksmps as the header has it.
    pub sample_rate_hz: Option<f64>,
    pub control_rate_hz: Option<f64>,
    pub ksmps: Option<usize>,
    pub output_channels: Option<usize>,
    pub input_channels: Option<usize>,
    pub zero_dbfs: Option<f64>,
}

pub enum Intrinsic {}

/// Whether Csound has an opcode of this name, built or not.
pub fn is_opcode(name: &str) -> bool {
    !Registry::get().overloads(name).is_empty()
}

/// Gives a program unless it adds an error. Call it on a thread with a 64 MB stack.
/// `is_cancelled` is polled, and ends the work with `None`.
pub fn compile(
    _orchestra: &Orchestra,
    _overrides: &Overrides,
    _backend: Backend,
    _is_cancelled: &dyn Fn() -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    diagnostics.push(Diagnostic::error(Default::default(), "the compiler is not built yet"));
    None
}
