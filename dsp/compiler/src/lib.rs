//! Internal to Endop: turns an orchestra's syntax tree into a [`Program`].
//!
//! `check` gives the `checked` bodies, `lower` writes their IR, `passes` improve it, and `backend`
//! makes it run. The compiler knows the opcodes only through the [`Registry`] that it is handed.
//! `linker` compiles the text that joins a program while it plays.

mod backend;
mod builder;
mod check;
mod checked;
mod linker;
mod lower;
mod passes;
mod programs;

pub use backend::{Backend, CodeTarget};
pub use checked::BuiltinCall;
use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::ast::Orchestra;
use endop_lang::source::Sources;
use endop_runtime::header::Header;
use endop_runtime::ir::Inst;
use endop_runtime::opcode::Registry;
use endop_runtime::runner::Program;
pub use linker::Linker;
use lower::GlobalArea;
use programs::{assemble, improved, labels_after};

/// Adds the orchestra's errors, warnings and hints, and makes no code. Gives the header, and the
/// number of each named instrument.
pub fn check(
    orchestra: &Orchestra,
    registry: &'static Registry,
    options: &Options,
    (diagnostics, sources): (&mut Vec<Diagnostic>, &mut Sources),
) -> (Header, Vec<(u32, Option<String>)>) {
    let mut checked = check::check(orchestra, registry, options, diagnostics);
    sources.add_other_ends(checked.other_ends.drain(..));
    (
        checked.header,
        checked.instruments.into_iter().flat_map(|instrument| instrument.ids).collect(),
    )
}

pub fn builtin_calls(orchestra: &Orchestra, registry: &'static Registry) -> Vec<BuiltinCall> {
    check::check(orchestra, registry, &Options::default(), &mut Vec::new()).builtin_calls
}

/// The opcodes that machine code calls in a usual control period, once for each call. The rest are
/// inlined. Nothing if the orchestra has an error.
pub fn opcodes_left_as_calls(
    orchestra: &Orchestra,
    registry: &'static Registry,
) -> Option<Vec<&'static str>> {
    let diagnostics = &mut Vec::new();
    let checked = check::check(orchestra, registry, &Options::default(), diagnostics);
    let target = CodeTarget { backend: Backend::Jit, is_live: false };
    let globals = GlobalArea::new(&checked.globals, checked.header.ksmps);
    let (lowered, _) = improved(&checked, globals, target, &|| false, diagnostics)?;
    let performing = lowered.functions[..2 * lowered.routines.len()].iter().skip(1).step_by(2);
    let usual = performing.flat_map(|function| &function.blocks).filter(|block| !block.is_cold);
    let calls = usual.flat_map(|block| &block.insts).filter_map(|inst| match inst {
        Inst::Opcode { site, .. } => Some(lowered.sites[*site].name),
        _ => None,
    });
    Some(calls.collect())
}

/// A piece's orchestra, ready to play.
pub struct CompiledOrchestra {
    pub program: Program,
    /// The one that runs it.
    pub backend: Backend,
    /// Only if it can compile more text while it plays.
    pub linker: Option<Linker>,
}

/// Gives nothing if `diagnostics` ends up with an error, or `is_cancelled` says so. Deep expressions
/// need a large stack.
pub fn compile(
    orchestra: &Orchestra,
    registry: &'static Registry,
    options: &Options,
    target: CodeTarget,
    is_cancelled: &dyn Fn() -> bool,
    (diagnostics, sources): (&mut Vec<Diagnostic>, &mut Sources),
) -> Option<CompiledOrchestra> {
    let mut checked = check::check(orchestra, registry, options, diagnostics);
    sources.add_other_ends(checked.other_ends.drain(..));
    let mut generate = |target: CodeTarget| {
        let globals = GlobalArea::new(&checked.globals, checked.header.ksmps);
        let (mut lowered, traits) = improved(&checked, globals, target, is_cancelled, diagnostics)?;
        let labels = labels_after(&[], &checked.instruments, checked.instruments.iter());
        let linker = Linker::following(&checked, &labels, &mut lowered, target);
        let program = assemble(&checked, (lowered, traits), labels, target.backend, is_cancelled)?;
        Some(CompiledOrchestra { program, backend: target.backend, linker })
    };
    let fallback = (target.backend == Backend::Jit)
        .then_some(CodeTarget { backend: Backend::Interpreter, ..target });
    generate(target).or_else(|| generate(fallback?))
}
