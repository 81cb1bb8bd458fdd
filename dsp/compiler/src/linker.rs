//! Compiles the text that joins a program while it plays.
//!
//! Each text becomes a program of its own, over the first one's globals. These have spare room: new
//! variables stay there for good, and a program's constants for as long as that program.

use std::ops::Range;
use std::sync::{Arc, Weak};

use endop_lang::diagnostics::Diagnostic;
use endop_lang::later::Continuation;
use endop_lang::orchestra::ast::Orchestra;
use endop_lang::source::Span;
use endop_runtime::opcode::{Registry, Touches};
use endop_runtime::runner::{Exit, Program};
use endop_runtime::shared::InstrumentList;
use endop_runtime::storage::{FRAME_ALIGN, Operand};
use rustc_hash::FxHashSet;

use crate::backend::CodeTarget;
use crate::check::check_after;
use crate::checked::{Body, Checked, CheckedInstrument, Inherited};
use crate::lower::{GlobalArea, Lowered};
use crate::programs::{assemble, improved, labels_after};

const SPARE_CONSTANT_BYTES: usize = 1 << 20;
const SPARE_VARIABLE_BYTES: usize = 256 << 10;
/// Besides that, there is room for so many audio variables, unless they are very long.
const SPARE_SIGNALS: usize = 1024;
const MAX_SPARE_SIGNAL_BYTES: usize = 32 << 20;

/// All that the texts so far have defined. Each performance takes a copy.
#[derive(Clone)]
pub struct Linker {
    registry: &'static Registry,
    target: CodeTarget,
    inherited: Inherited,
    /// Each with the numbers that still play it.
    instruments: Vec<CheckedInstrument>,
    variables: Vec<Operand>,
    /// What is left of the room for variables.
    variable_room: Range<usize>,
    constant_room: Range<usize>,
    /// The parts of it that programs have, in order.
    constants: Vec<(Range<usize>, Weak<Program>)>,
}

impl Linker {
    /// If the orchestra can compile text, gives its globals spare room.
    pub(crate) fn following(
        checked: &Checked,
        labels: &InstrumentList,
        lowered: &mut Lowered,
        target: CodeTarget,
    ) -> Option<Self> {
        lowered.sites.iter().find(|site| site.entry_points.touches.contains(Touches::COMPILES))?;
        let signal_bytes = (checked.header.ksmps * size_of::<f64>()).next_multiple_of(FRAME_ALIGN);
        let start = lowered.globals.bytes.next_multiple_of(FRAME_ALIGN);
        let middle = start
            + SPARE_VARIABLE_BYTES
            + (SPARE_SIGNALS * signal_bytes).min(MAX_SPARE_SIGNAL_BYTES);
        lowered.globals.bytes = middle + SPARE_CONSTANT_BYTES;
        Some(Self {
            registry: checked.registry,
            target,
            inherited: inheritance(checked, labels),
            instruments: checked.instruments.clone(),
            variables: lowered.global_variables.clone(),
            variable_room: start..middle,
            constant_room: middle..lowered.globals.bytes,
            constants: Vec::new(),
        })
    }

    pub fn knows_opcode(&self, name: &str) -> bool {
        self.inherited.udo_names.contains_key(name) || self.registry.knows(name)
    }

    /// The number of each named instrument.
    pub fn instrument_names(&self) -> Vec<(u32, Option<String>)> {
        self.inherited.labels.iter().map(|label| (label.number, label.name.clone())).collect()
    }

    /// `orchestra` is that of the text which is open. With an error, which goes to its diagnostics, nothing
    /// changes. The program must join before any that is compiled after it.
    pub fn compile(
        &mut self,
        orchestra: &Orchestra,
        text: &mut Continuation,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Option<Arc<Program>> {
        let diagnostics = &mut text.piece.diagnostics;
        let mut checked =
            check_after(self.inherited.clone(), orchestra, self.registry, diagnostics);
        text.piece.sources.add_other_ends(checked.other_ends.drain(..));
        let (refreshed, kept) = self.older_instruments(&checked);
        let in_force = checked.instruments.iter().chain(&refreshed).chain(&kept);
        let labels = labels_after(&self.inherited.labels, &checked.instruments, in_force);
        let written_routines = 1 + checked.instruments.len();
        checked.instruments.extend(refreshed);

        let gap = self.widest_gap();
        let (types, variables) =
            ((&checked.globals[..], checked.header.ksmps), self.variables.clone());
        let (globals, variables_end) =
            GlobalArea::after(variables, types, self.variable_room.start, gap.start);
        if variables_end > self.variable_room.end {
            diagnostics.push(past_limit("global variables"));
        }
        let (mut lowered, traits) =
            improved(&checked, globals, self.target, is_cancelled, diagnostics)?;
        let constants = gap.start..lowered.globals.bytes.next_multiple_of(FRAME_ALIGN);
        if constants.end > gap.end {
            diagnostics.push(past_limit("constants"));
            return None;
        }
        lowered.globals.owned.retain(|owned| (owned.offset as usize) < gap.start);
        show_places_in_piece(&mut lowered, text);
        let (variables, inherited) =
            (lowered.global_variables.clone(), inheritance(&checked, &labels));
        let mut program =
            assemble(&checked, (lowered, traits), labels, self.target.backend, is_cancelled)?;
        for instrument in &mut program.instruments {
            instrument.span = text.place_in_piece(instrument.span);
            instrument.is_refreshed = instrument.routine >= written_routines;
        }
        program.prepare_opcodes();

        let program = Arc::new(program);
        let place = self.constants.partition_point(|(own, _)| own.end <= constants.start);
        self.constants.insert(place, (constants, Arc::downgrade(&program)));
        (self.inherited, self.variables, self.variable_room.start) =
            (inherited, variables, variables_end);
        self.instruments = kept.into_iter().chain(checked.instruments).collect();
        Some(program)
    }

    /// Those that keep a number after this text: the ones that call an opcode which it replaces, and
    /// the others.
    fn older_instruments(
        &self,
        checked: &Checked,
    ) -> (Vec<CheckedInstrument>, Vec<CheckedInstrument>) {
        let mut callers = vec![Vec::new(); checked.udos.len()];
        for (index, udo) in
            checked.udos.iter().enumerate().filter(|_| !checked.replaced_udos.is_empty())
        {
            udo.body.called_udos().for_each(|callee| callers[callee].push(index));
        }
        let (mut changed, mut unvisited) = (FxHashSet::default(), checked.replaced_udos.clone());
        while let Some(udo) = unvisited.pop() {
            changed.insert(udo);
            unvisited.append(&mut callers[udo]);
        }
        let is_affected = |body: &Body| {
            !changed.is_empty() && body.called_udos().any(|udo| changed.contains(&udo))
        };
        let ids = checked.instruments.iter().flat_map(|instrument| &instrument.ids);
        let redefined: FxHashSet<_> = ids.map(|(number, _)| *number).collect();
        let older = self.instruments.iter().cloned().filter_map(|mut instrument| {
            instrument.ids.retain(|(number, _)| !redefined.contains(number));
            (!instrument.ids.is_empty()).then_some(instrument)
        });
        older.partition(|instrument| is_affected(&instrument.body))
    }

    /// In the room for constants.
    fn widest_gap(&mut self) -> Range<usize> {
        self.constants.retain(|(_, program)| program.strong_count() > 0);
        let (room, taken) = (&self.constant_room, || self.constants.iter().map(|(own, _)| own));
        let starts = [room.start].into_iter().chain(taken().map(|own| own.end));
        let ends = taken().map(|own| own.start).chain([room.end]);
        starts.zip(ends).map(|(start, end)| start..end).max_by_key(Range::len).unwrap_or_default()
    }
}

fn past_limit(what: &str) -> Diagnostic {
    let message = format!("the texts that are compiled while playing are past the limit on {what}");
    Diagnostic::error(Span::default(), message)
}

fn inheritance(checked: &Checked, labels: &InstrumentList) -> Inherited {
    Inherited {
        header: checked.header,
        globals: checked.globals.clone(),
        global_names: checked.global_names.clone(),
        udos: checked.udos.clone(),
        udo_names: checked.udo_names.clone(),
        labels: labels.0.clone(),
    }
}

/// A host can show only the piece's own text, so a fault in later text goes to the line that compiled it.
fn show_places_in_piece(lowered: &mut Lowered, text: &Continuation) {
    let of_exits = lowered.exits.iter_mut().filter_map(|exit| match exit {
        Exit::Failed(_, span) => Some(span),
        Exit::Call(call) => Some(&mut call.span),
        Exit::Reinit { .. } | Exit::Pause(_) => None,
    });
    for span in lowered.sites.iter_mut().map(|site| &mut site.span).chain(of_exits) {
        *span = text.place_in_piece(*span);
    }
}
