//! The handle through which an opcode plays an instrument inside its own note.

use std::rc::Rc;

use endop_lang::score::Field;
use endop_units::fault::{Fault, Outcome, require};
use endop_units::memory::Shared;

use super::{Runner, Voice};
use crate::opcode::handles::Handle;
use crate::opcode::{Context, Touches};
use crate::shared::{AudioBus, Note, SharedState};
use crate::values::PFields;

/// Each level takes from the thread's own stack, which a host may keep small.
pub(super) const MAX_DEPTH: usize = 16;
/// What a level takes from the budget, besides its own loops.
const CALL_STEPS: usize = 400;

/// The instrument can do anything, so this touches everything. Only its own sites compile.
pub type Subinstruments = Handle<{ Touches::all().difference(Touches::COMPILES).bits() }>;

/// It lives in `SharedState::by_type`, so that `shared` need not depend on the runner.
#[derive(Default)]
pub(super) struct Nesting {
    pub runner: Option<Rc<Runner>>,
    pub depth: usize,
}

/// An instrument's memory and output, inside another's note.
pub struct InnerNote {
    instrument: usize,
    /// Its `note` is only a placeholder: the caller's takes its place while it runs.
    voice: Voice,
    output: AudioBus,
    nesting: Shared<Nesting>,
    /// The serial of the caller's note, once this one has been counted for it.
    counted_in: Option<u64>,
}

impl InnerNote {
    /// Whether it runs what a new note of this instrument would.
    pub fn is_of(&self, instrument: usize) -> bool {
        self.instrument == instrument
            && runner_of(&self.nesting)
                .is_ok_and(|runner| runner.is_current(instrument, &self.voice.frame))
    }

    /// What it has played in this period.
    pub fn channels(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.output.channels()
    }
}

pub(super) fn runner_of(nesting: &Shared<Nesting>) -> Outcome<Rc<Runner>> {
    nesting.read()?.runner.clone().ok_or_else(Fault::uninitialised)
}

impl Subinstruments {
    pub fn new_note(self, instrument: usize, cx: &mut Context) -> Outcome<InnerNote> {
        let nesting = cx.shared.by_type.get(&cx.shared.pool)?;
        let output = AudioBus::new(cx.pool(), cx.header().output_channels, cx.header().ksmps)?;
        let runner = runner_of(&nesting)?;
        let frame = runner.new_frame(instrument)?;
        Ok(InnerNote {
            instrument,
            voice: Voice { frame, note: Note::default() },
            output,
            nesting,
            counted_in: None,
        })
    }

    /// Runs the init pass with these p-fields. The caller's p3 follows the instrument's.
    pub fn init<'a>(
        self,
        inner: &mut InnerNote,
        fields: impl Iterator<Item = Field<&'a str>>,
        cx: &mut Context,
    ) -> Outcome {
        inner.voice.frame.assign_fields(fields)?;
        if inner.counted_in != Some(cx.note.serial) {
            let uncount = |shared: &mut SharedState, instrument| {
                shared.note_counts[instrument as usize].inside_others -= 1
            };
            cx.at_note_end(uncount, inner.instrument as u64)?;
            let counts = &mut cx.shared.note_counts[inner.instrument];
            (counts.inside_others, counts.started) = (counts.inside_others + 1, counts.started + 1);
            inner.counted_in = Some(cx.note.serial);
        }
        let is_outermost = cx.shared.calling_fields.is_none();
        if is_outermost {
            let mut copy = PFields::default();
            copy.assign(cx.pool(), cx.fields.iter())?;
            cx.shared.calling_fields = Some(copy);
        }
        let outcome = run(inner, cx);
        cx.shared.calling_fields.take_if(|_| is_outermost);
        outcome?;
        cx.fields.set(3, inner.voice.frame.fields.get(3));
        Ok(())
    }

    pub fn perform(self, inner: &mut InnerNote, cx: &mut Context) -> Outcome {
        inner.output.clear();
        run(inner, cx)
    }
}

/// Runs the current pass, out of the caller's budget.
fn run(inner: &mut InnerNote, cx: &mut Context) -> Outcome {
    let (runner, depth) = (runner_of(&inner.nesting)?, inner.nesting.read()?.depth);
    require!(depth < MAX_DEPTH, "instruments call each other deeper than the limit of {MAX_DEPTH}");
    cx.spend(CALL_STEPS);
    inner.nesting.write()?.depth = depth + 1;
    // The caller's own output applies the fade.
    let fade = cx.note.fade.take();
    let swap = |inner: &mut InnerNote, cx: &mut Context| {
        std::mem::swap(&mut inner.voice.note, cx.note);
        std::mem::swap(&mut inner.output, &mut cx.shared.output);
    };
    swap(inner, cx);
    let outcome = runner.run_inside(&mut inner.voice, cx.shared, cx.in_init_pass, cx.budget_steps);
    swap(inner, cx);
    cx.note.fade = fade;
    inner.nesting.write()?.depth = depth;
    outcome.map_err(|error| match (error.opcode, cx.instrument(inner.instrument).number) {
        (Some(name), number) if name != cx.name() => Fault::new(
            error.fault.kind,
            format_args!("in instr {number}, {name}: {}", error.fault.message()),
        ),
        _ => error.fault,
    })
}
