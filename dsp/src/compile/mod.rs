//! Syntax trees to a [`Program`].

mod check;
mod checked;
mod intrinsic;
pub mod ir;
mod lower;
pub mod operators;
mod passes;

pub use checked::BuiltinCall;
pub use intrinsic::{Flow, Intrinsic, ValueIntrinsic};
pub use operators::{Binary, Comparison, Unary};

use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::ast::Orchestra;
use endop_lang::source::Span;

use crate::header::Header;
use crate::opcode::Registry;
use crate::opcodes::unbuilt;
use crate::runtime::{Instrument, Program};

/// What runs the compiled code. Both give the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    /// Machine code, or the interpreter where the system forbids it.
    #[default]
    Jit,
    Interpreter,
}

/// Whether Csound has an opcode of this name, built or not.
pub fn is_opcode(name: &str) -> bool {
    !Registry::get().overloads(name).is_empty() || unbuilt::reason(name).is_some()
}

/// Adds the orchestra's errors, warnings and hints, and makes no code. Gives the header, and the
/// number of each named instrument.
pub fn check(
    orchestra: &Orchestra,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Header, Vec<(u32, Option<String>)>) {
    let checked = check::check(orchestra, options, diagnostics);
    (
        checked.header,
        checked.instruments.into_iter().flat_map(|instrument| instrument.ids).collect(),
    )
}

pub fn builtin_calls(orchestra: &Orchestra) -> Vec<BuiltinCall> {
    check::check(orchestra, &Options::default(), &mut Vec::new()).builtin_calls
}

/// Gives a program unless `diagnostics` ends up with an error, or `is_cancelled` says so.
/// Deep expressions need a large stack.
pub fn compile(
    orchestra: &Orchestra,
    options: &Options,
    backend: Backend,
    is_cancelled: &dyn Fn() -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    let checked = check::check(orchestra, options, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let mut lowered = lower::lower(&checked, is_cancelled, diagnostics)?;
    let traits = passes::improve(&mut lowered, 1..1 + checked.instruments.len());

    // An instrument's p-fields must also cover what the routines of opcodes read.
    let udo_fields = &lowered.highest_fields[1 + checked.instruments.len()..];
    let highest_udo_field = udo_fields.iter().copied().max().unwrap_or(0);
    let instrument = |routine: usize, number, name, span| Instrument {
        number,
        name,
        notes_side_by_side: routine
            .checked_sub(1)
            .and_then(|own| traits[own].notes_side_by_side.clone()),
        uses_buses: routine > 0 && traits[routine - 1].uses_buses,
        span,
        routine,
        highest_field: lowered.highest_fields[routine].max(highest_udo_field),
    };
    let global = instrument(0, 0, None, Span::default());
    let mut instruments = Vec::new();
    for (index, own) in checked.instruments.into_iter().enumerate() {
        instruments.extend(
            own.ids.into_iter().map(|(number, name)| instrument(index + 1, number, name, own.span)),
        );
    }
    instruments.sort_by_key(|instrument| instrument.number);

    let (header, sites) = (Box::new(checked.header), lowered.sites.into_boxed_slice());
    let (code, backend) =
        crate::backend::generate(lowered.functions, &sites, &header, backend, is_cancelled);
    let lower::Lowered { routines, exits, globals, constants, .. } = lowered;
    (!is_cancelled()).then_some(Program {
        code,
        backend,
        header,
        instruments,
        global,
        routines,
        sites,
        exits,
        globals,
        constants,
    })
}
