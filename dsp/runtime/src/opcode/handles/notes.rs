//! Handles on other notes: those that sound, and those that are scheduled. An instrument is known by
//! the index that [`Context::find_instrument`] gives.

use endop_lang::score::{EventKind, Field};
use endop_units::fault::Outcome;

use super::Handle;
use crate::opcode::{Context, Touches};
use crate::shared::{EngineRequest, NoteCounts, NoteFilter, Origin};

/// About what it takes to look at one waiting event.
const STEPS_PER_EVENT: usize = 8;

pub type Schedule = Handle<{ Touches::SCHEDULE.bits() }>;
pub type Instruments = Handle<{ Touches::READS_NOTES.bits() }>;
pub type InstrumentsMut = Handle<{ Touches::WRITES_NOTES.bits() }>;
/// What it asks for is done as soon as this note's pass is over.
pub type OtherNotes = Handle<{ Touches::ENDS_NOTES.bits() }>;

impl Schedule {
    /// `seconds` count from the start of the performance. No `kind` stands for `e`, its end.
    pub fn add<'a>(
        self,
        seconds: f64,
        kind: Option<EventKind>,
        origin: Origin,
        fields: impl Iterator<Item = Field<&'a str>>,
        cx: &mut Context,
    ) -> Outcome {
        let (when, source) =
            ((cx.shared.start_of_scheduled_event(seconds), seconds), (origin, cx.span()));
        cx.shared.schedule.add(&cx.shared.pool, when, kind, source, fields)
    }

    /// `is_chosen` gets the instrument and the p1 of each note that has not begun.
    pub fn cancel_notes(self, is_chosen: impl Fn((usize, f64)) -> bool, cx: &mut Context) {
        cx.spend(cx.shared.schedule.len() * STEPS_PER_EVENT);
        cx.shared.schedule.cancel(|event| {
            let named =
                event.fields.iter().next().and_then(|p1| cx.shared.instruments.find(p1.into()));
            event.kind == Some(EventKind::Note) && named.is_some_and(&is_chosen)
        });
    }
}

impl Instruments {
    #[inline]
    pub fn counts<'a>(self, cx: &'a Context) -> &'a [NoteCounts] {
        &cx.shared.note_counts
    }

    /// With those of its aliases.
    pub fn counts_of(self, index: usize, cx: &Context) -> NoteCounts {
        cx.shared.counts_of(index)
    }
}

impl InstrumentsMut {
    pub fn counts<'a>(self, cx: &'a mut Context) -> &'a mut [NoteCounts] {
        &mut cx.shared.note_counts
    }

    /// Changes a setting of an instrument and its aliases.
    pub fn change(self, index: usize, cx: &mut Context, change: impl Fn(&mut NoteCounts)) {
        cx.shared.change_counts(index, change);
    }
}

impl OtherNotes {
    /// With a sample, the notes' releases count from it. Without, the notes are over at once.
    pub fn turn_off(
        self,
        notes: NoteFilter,
        release_samples: Option<u64>,
        cx: &mut Context,
    ) -> Outcome {
        cx.shared.requests.push(&cx.shared.pool, EngineRequest::TurnOff(notes, release_samples))
    }

    /// Sets aside the memory for so many notes.
    pub fn preallocate(self, instrument: usize, count: usize, cx: &mut Context) -> Outcome {
        cx.shared.requests.push(&cx.shared.pool, EngineRequest::MakeFrames { instrument, count })
    }

    pub fn end_performance(self, cx: &mut Context) -> Outcome {
        cx.shared.requests.push(&cx.shared.pool, EngineRequest::EndPerformance)
    }
}
