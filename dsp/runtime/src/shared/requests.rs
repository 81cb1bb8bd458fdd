//! What an opcode asks to have done to other notes. It is done as soon as the asking note's pass is over.

use super::{End, Note};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WhichNotes {
    All,
    /// In the order of performance, which is by p1 and then by age.
    First,
    Last,
}

/// A choice among the notes of one instrument.
#[derive(Clone, Copy)]
pub struct NoteFilter {
    pub instrument: usize,
    pub p1: Option<f64>,
    pub is_held_only: bool,
    pub pick: WhichNotes,
}

impl NoteFilter {
    pub fn admits(&self, note: &Note) -> bool {
        !note.is_over
            && self.p1.is_none_or(|p1| p1 == note.p1)
            && (note.end == End::Held || !self.is_held_only)
    }
}

#[derive(Clone, Copy)]
pub enum EngineRequest {
    /// With a sample, the notes' releases count from it. Without, the notes are over at once.
    TurnOff(NoteFilter, Option<u64>),
    MakeFrames {
        instrument: usize,
        count: usize,
    },
    EndPerformance,
    /// Releases the note with this handle, from this sample on.
    Release {
        handle: u64,
        from_samples: u64,
    },
    /// Instruments have been added or replaced.
    FollowDefinitions,
    /// Moves the score to this time, from its start.
    MoveScore {
        seconds: f64,
    },
    /// Starts the score and the clocks again.
    RewindScore,
    /// Makes the score so many times as fast.
    ChangeTempo {
        factor: f64,
        from_samples: u64,
    },
}
