//! The two ways to run the IR.

mod interpreter;
mod jit;

use endop_runtime::header::Header;
use endop_runtime::ir::Function;
use endop_runtime::opcode::CallSite;
use endop_runtime::runner::Code;

/// What runs the compiled code. Both give the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code, or the interpreter where the system forbids it.
    #[default]
    Jit,
    Interpreter,
}

/// What code is made for.
#[derive(Clone, Copy)]
pub struct CodeTarget {
    pub backend: Backend,
    /// Whether a host will be waiting for the sound.
    pub is_live: bool,
}

/// Nothing if the system forbids machine code. The code points into `sites` and `header`, which must
/// stay where they are for as long as it runs.
pub fn generate(
    functions: Vec<Function>,
    sites: &[CallSite],
    header: &Header,
    backend: Backend,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Box<dyn Code>> {
    Some(match backend {
        Backend::Jit => Box::new(jit::MachineCode::new(&functions, sites, header, is_cancelled)?),
        Backend::Interpreter => Box::new(interpreter::Interpreter::new(functions, sites, header)),
    })
}
