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

/// The code, and the back end that made it. It points into `sites` and `header`, which must stay
/// where they are for as long as it runs.
pub fn generate(
    functions: Vec<Function>,
    sites: &[CallSite],
    header: &Header,
    backend: Backend,
    is_cancelled: &dyn Fn() -> bool,
) -> (Box<dyn Code>, Backend) {
    let machine_code = (backend == Backend::Jit)
        .then(|| jit::MachineCode::new(&functions, sites, header, is_cancelled));
    match machine_code.flatten() {
        Some(code) => (Box::new(code), Backend::Jit),
        None => (
            Box::new(interpreter::Interpreter::new(functions, sites, header)),
            Backend::Interpreter,
        ),
    }
}
