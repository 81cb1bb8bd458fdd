//! The queue of score events for control periods that have not been computed yet.

use endop_units::fault::Outcome;
use endop_units::memory::{Buffer, Pool};

use crate::notes::Input;

#[derive(Clone, Copy)]
pub(crate) enum Cue {
    Event {
        timeline: u64,
        event: usize,
        cued_at: u64,
        seconds: f64,
        length_seconds: f64,
        end_travel: Option<f64>,
    },
    ReleaseScore {
        /// Otherwise the transport has jumped.
        has_stopped: bool,
    },
    Input(Input),
}

pub(crate) struct Cues {
    waiting: Buffer<(u64, Cue)>,
    pool: Pool,
}

impl Cues {
    pub fn new(pool: &Pool) -> Outcome<Self> {
        let mut waiting = Buffer::new();
        waiting.reserve(pool, 1024)?;
        Ok(Self { waiting, pool: pool.clone() })
    }

    /// Hands over, in the order in which they were added, those that come before a sample, each with all
    /// that were added after it.
    pub fn take_before(&mut self, until: u64, mut take: impl FnMut((u64, Cue), &[(u64, Cue)])) {
        for (index, &cue) in
            self.waiting.iter().enumerate().filter(|(_, (sample, _))| *sample < until)
        {
            take(cue, &self.waiting[index + 1..]);
        }
        self.waiting.extract(|(sample, _)| *sample < until, drop);
    }

    pub fn add(&mut self, sample: u64, cue: Cue) {
        // If the pool is empty, the note that this would start would be refused anyway.
        let _ = self.waiting.push(&self.pool, (sample, cue));
    }

    /// Forgets all but the standing notes, which have no length in the score's time.
    pub fn clear(&mut self) {
        self.waiting.extract(|(_, cue)| !matches!(cue, Cue::Event { end_travel: None, .. }), drop);
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn has_events_of(&self, id: u64) -> bool {
        self.waiting
            .iter()
            .any(|(_, cue)| matches!(cue, Cue::Event { timeline, .. } if *timeline == id))
    }
}
