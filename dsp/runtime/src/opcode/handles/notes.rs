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

    /// What [`OtherNotes::release`] knows the note that was added last by.
    pub fn latest_handle(self, cx: &Context) -> u64 {
        cx.shared.schedule.latest_handle()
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

    /// The score's tempo, if `-t` has given it one.
    pub fn tempo_bpm(self, cx: &Context) -> Option<f64> {
        cx.shared.tempo_bpm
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

    /// Releases the note with this handle, if it is sounding.
    pub fn release(self, handle: u64, from_samples: u64, cx: &mut Context) -> Outcome {
        cx.shared.requests.push(&cx.shared.pool, EngineRequest::Release { handle, from_samples })
    }

    /// Moves the score to a time, or with none starts it and the clocks again.
    pub fn move_score(self, seconds: Option<f64>, cx: &mut Context) -> Outcome {
        let request = seconds
            .map_or(EngineRequest::RewindScore, |seconds| EngineRequest::MoveScore { seconds });
        cx.shared.requests.push(&cx.shared.pool, request)
    }

    /// Does nothing unless `-t` has given the score a tempo.
    pub fn set_tempo(self, tempo_bpm: f64, from_samples: u64, cx: &mut Context) -> Outcome {
        let Some(own_bpm) = cx.shared.tempo_bpm.as_mut().filter(|own| **own != tempo_bpm) else {
            return Ok(());
        };
        let request = EngineRequest::ChangeTempo { factor: tempo_bpm / *own_bpm, from_samples };
        cx.shared.requests.push(&cx.shared.pool, request)?;
        *own_bpm = tempo_bpm;
        Ok(())
    }

    /// Sets aside the memory for so many notes.
    pub fn preallocate(self, instrument: usize, count: usize, cx: &mut Context) -> Outcome {
        cx.shared.requests.push(&cx.shared.pool, EngineRequest::MakeFrames { instrument, count })
    }

    pub fn end_performance(self, cx: &mut Context) -> Outcome {
        cx.shared.requests.push(&cx.shared.pool, EngineRequest::EndPerformance)
    }
}
