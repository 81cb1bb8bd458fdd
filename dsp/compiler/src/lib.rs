//! Internal to Endop: turns an orchestra's syntax tree into a [`Program`].
//!
//! `check` gives the `checked` bodies, `lower` writes their IR, `passes` improve it, and `backend`
//! makes it run. The compiler knows the opcodes only through the [`Registry`] that it is handed.

mod backend;
mod builder;
mod check;
mod checked;
mod lower;
mod passes;

use std::sync::Arc;

pub use backend::{Backend, CodeTarget};
pub use checked::BuiltinCall;
use checked::Checked;
use endop_lang::diagnostics::Diagnostic;
use endop_lang::options::Options;
use endop_lang::orchestra::ast::Orchestra;
use endop_lang::source::{Sources, Span};
use endop_runtime::header::Header;
use endop_runtime::ir::Inst;
use endop_runtime::opcode::Registry;
use endop_runtime::runner::{CompiledInstrument, Program};
use endop_runtime::shared::{InstrumentLabel, InstrumentList};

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
    let (lowered, _) = improved(&checked, target, &|| false, diagnostics)?;
    let performing = lowered.functions[..2 * lowered.routines.len()].iter().skip(1).step_by(2);
    let usual = performing.flat_map(|function| &function.blocks).filter(|block| !block.is_cold);
    let calls = usual.flat_map(|block| &block.insts).filter_map(|inst| match inst {
        Inst::Opcode { site, .. } => Some(lowered.sites[*site].name),
        _ => None,
    });
    Some(calls.collect())
}

/// Gives a program and the back end that runs it, unless `diagnostics` ends up with an error, or `is_cancelled` says so.
/// Deep expressions need a large stack.
pub fn compile(
    orchestra: &Orchestra,
    registry: &'static Registry,
    options: &Options,
    target: CodeTarget,
    is_cancelled: &dyn Fn() -> bool,
    (diagnostics, sources): (&mut Vec<Diagnostic>, &mut Sources),
) -> Option<(Program, Backend)> {
    let mut checked = check::check(orchestra, registry, options, diagnostics);
    sources.add_other_ends(checked.other_ends.drain(..));
    let mut generate = |target: CodeTarget| {
        generate(&checked, target, is_cancelled, diagnostics)
            .map(|program| (program, target.backend))
    };
    let fallback = (target.backend == Backend::Jit)
        .then_some(CodeTarget { backend: Backend::Interpreter, ..target });
    generate(target).or_else(|| generate(fallback?))
}

fn improved(
    checked: &Checked,
    target: CodeTarget,
    is_cancelled: &dyn Fn() -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(lower::Lowered, Vec<passes::InstrumentTraits>)> {
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let mut lowered = lower::lower(checked, target.is_live, is_cancelled, diagnostics)?;
    let traits = passes::improve(&mut lowered, checked, target);
    Some((lowered, traits))
}

fn generate(
    checked: &Checked,
    target: CodeTarget,
    is_cancelled: &dyn Fn() -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Program> {
    let (lowered, traits) = improved(checked, target, is_cancelled, diagnostics)?;

    // An instrument's p-fields must also cover what the routines of opcodes read.
    let udo_fields = &lowered.highest_fields[1 + checked.instruments.len()..];
    let highest_udo_field = udo_fields.iter().copied().max().unwrap_or(0);
    let instrument = |routine: usize, span| CompiledInstrument {
        stages: routine.checked_sub(1).and_then(|own| traits[own].stages.clone()),
        uses_buses: routine > 0 && traits[routine - 1].uses_buses,
        span,
        routine,
        highest_field: lowered.highest_fields[routine].max(highest_udo_field),
    };
    let global = instrument(0, Span::default());
    let mut instruments = Vec::new();
    for (index, own) in checked.instruments.iter().enumerate() {
        instruments.extend(own.ids.iter().cloned().map(|(number, name)| {
            (InstrumentLabel { number, name, next_alias: 0 }, instrument(index + 1, own.span))
        }));
    }
    instruments.sort_by_key(|(label, _)| label.number);
    let mut aliases = vec![Vec::new(); checked.instruments.len() + 1];
    for (index, (_, instrument)) in instruments.iter().enumerate() {
        aliases[instrument.routine].push(index);
    }
    for (&index, &next) in aliases.iter().flat_map(|own| own.iter().zip(own.iter().cycle().skip(1)))
    {
        instruments[index].0.next_alias = next;
    }
    let (labels, instruments) = instruments.into_iter().unzip();

    let (header, sites) = (Box::new(checked.header), lowered.sites.into_boxed_slice());
    let code = backend::generate(lowered.functions, &sites, &header, target.backend, is_cancelled)?;
    let lower::Lowered { routines, exits, globals, constants, .. } = lowered;
    let (labels, globals) = (Arc::new(InstrumentList(labels)), Arc::new(globals));
    let program = Program {
        code,
        header,
        labels,
        instruments,
        global,
        routines,
        sites,
        exits,
        globals,
        constants,
    };
    (!is_cancelled()).then_some(program)
}
