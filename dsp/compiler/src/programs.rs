//! Takes checked bodies through the later steps, and puts the results together as a program.

use std::sync::Arc;

use endop_lang::diagnostics::Diagnostic;
use endop_lang::source::Span;
use endop_runtime::runner::{CompiledInstrument, Program};
use endop_runtime::shared::{InstrumentLabel, InstrumentList};

use crate::backend::{self, Backend, CodeTarget};
use crate::checked::{Checked, CheckedInstrument};
use crate::lower::{self, GlobalArea, Lowered};
use crate::passes::{self, InstrumentTraits};

pub fn improved(
    checked: &Checked,
    globals: GlobalArea,
    target: CodeTarget,
    is_cancelled: &dyn Fn() -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Lowered, Vec<InstrumentTraits>)> {
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let mut lowered = lower::lower(checked, globals, target.is_live, is_cancelled, diagnostics)?;
    let traits = passes::improve(&mut lowered, checked, target);
    Some((lowered, traits))
}

/// The earlier labels where they are, and then the new ones by number. `in_force` are all the
/// instruments, each with the numbers that play it now.
pub fn labels_after<'a>(
    earlier: &[InstrumentLabel],
    added: &[CheckedInstrument],
    in_force: impl Iterator<Item = &'a CheckedInstrument>,
) -> InstrumentList {
    let known = InstrumentList::new(earlier.to_vec());
    let ids = added.iter().flat_map(|instrument| &instrument.ids);
    let mut new: Vec<_> = ids.filter(|(number, _)| known.index_of(*number).is_none()).collect();
    new.sort_unstable();
    let new = new.into_iter().cloned().map(|(number, name)| InstrumentLabel {
        number,
        name,
        next_alias: 0,
    });
    let mut labels = InstrumentList::new(known.0.into_iter().chain(new).collect());
    for instrument in in_force {
        let numbers = instrument.ids.iter().map(|(number, _)| *number);
        let mut aliases: Vec<_> = numbers.filter_map(|number| labels.index_of(number)).collect();
        aliases.sort_unstable();
        for (&index, &next) in aliases.iter().zip(aliases.iter().cycle().skip(1)) {
            labels.0[index].next_alias = next;
        }
    }
    labels
}

pub fn assemble(
    checked: &Checked,
    (lowered, traits): (Lowered, Vec<InstrumentTraits>),
    labels: InstrumentList,
    backend: Backend,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Program> {
    // An instrument's p-fields must also cover what the routines of opcodes read.
    let udo_fields = &lowered.highest_fields[1 + checked.instruments.len()..];
    let highest_udo_field = udo_fields.iter().copied().max().unwrap_or(0);
    let instrument = |index: usize, routine: usize, span| CompiledInstrument {
        index,
        is_refreshed: false,
        stages: routine.checked_sub(1).and_then(|own| traits[own].stages.clone()),
        uses_buses: routine > 0 && traits[routine - 1].uses_buses,
        span,
        routine,
        highest_field: lowered.highest_fields[routine].max(highest_udo_field),
    };
    let global = instrument(0, 0, Span::default());
    let mut instruments = Vec::new();
    for (own, routine) in checked.instruments.iter().zip(1..) {
        let indices = own.ids.iter().filter_map(|(number, _)| labels.index_of(*number));
        instruments.extend(indices.map(|index| instrument(index, routine, own.span)));
    }

    let (header, sites) = (Box::new(checked.header), lowered.sites.into_boxed_slice());
    let function_count = lowered.functions.len();
    let code = backend::generate(lowered.functions, &sites, &header, backend, is_cancelled)?;
    let Lowered { routines, exits, globals, constants, .. } = lowered;
    let program = Program {
        natives: (0..function_count).map(|function| code.native(function)).collect(),
        code,
        header,
        labels: Arc::new(labels),
        instruments,
        global,
        routines,
        sites,
        exits,
        globals: Arc::new(globals),
        constants,
    };
    (!is_cancelled()).then_some(program)
}
