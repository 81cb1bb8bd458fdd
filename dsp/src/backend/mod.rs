//! The two ways to run the IR.

mod interpreter;
mod jit;

use crate::compile::Backend;
use crate::compile::ir::Function;
use crate::header::Header;
use crate::opcode::Site;
use crate::runtime::Code;

/// The code, and the back end that made it. It points into `sites` and `header`, which must stay
/// where they are for as long as it runs.
pub fn generate(
    functions: Vec<Function>,
    sites: &[Site],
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
