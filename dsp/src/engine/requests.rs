//! What an opcode asks to have done to other notes. It is done as soon as the asking note's pass is over.

use super::note::{End, Note};
use super::performance::Performance;
use super::starting::LIVE_VOICES;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pick {
    All,
    /// In the order of performance, which is by p1 and then by age.
    First,
    Last,
}

/// A choice among the notes of one instrument.
#[derive(Clone, Copy)]
pub struct NoteChoice {
    pub rank: usize,
    pub p1: Option<f64>,
    pub is_held_only: bool,
    pub pick: Pick,
}

impl NoteChoice {
    pub fn admits(&self, note: &Note) -> bool {
        !note.is_over
            && self.p1.is_none_or(|p1| p1 == note.p1)
            && (note.end == End::Held || !self.is_held_only)
    }
}

#[derive(Clone, Copy)]
pub enum Request {
    /// With a sample, the notes' releases count from it. Without, the notes are over at once.
    TurnOff(NoteChoice, Option<u64>),
    MakeFrames {
        rank: usize,
        count: usize,
    },
    EndPerformance,
}

impl Performance {
    #[cold]
    pub(super) fn carry_out_requests(&mut self) {
        for index in 0..self.world.requests.len() {
            match self.world.requests[index] {
                Request::TurnOff(choice, release_samples) => self.turn_off(choice, release_samples),
                Request::MakeFrames { rank, count } => self.make_frames(rank, count),
                Request::EndPerformance if self.world.is_live => {
                    self.release_score(self.world.now_samples)
                }
                Request::EndPerformance => self.has_ended = true,
            }
        }
        self.world.requests.clear();
    }

    fn turn_off(&mut self, choice: NoteChoice, release_samples: Option<u64>) {
        let voices = &mut self.ranks[choice.rank].voices;
        let mut notes =
            voices.iter_mut().map(|voice| &mut voice.note).filter(|note| choice.admits(note));
        let end = |note: &mut Note| match release_samples {
            Some(_) if note.is_releasing => {}
            Some(samples) => note.release_now(samples),
            None => note.is_over = true,
        };
        match choice.pick {
            Pick::All => notes.for_each(end),
            Pick::First => notes.next().into_iter().for_each(end),
            Pick::Last => notes.next_back().into_iter().for_each(end),
        }
        self.count_notes(choice.rank);
    }

    /// Brings the census up to date after notes have ended in the middle of a period.
    pub(super) fn count_notes(&mut self, rank: usize) {
        let notes =
            || self.ranks[rank].voices.iter().map(|voice| &voice.note).filter(|note| !note.is_over);
        let census = &mut self.world.census[rank];
        (census.sounding, census.releasing) =
            (notes().count(), notes().filter(|note| note.is_releasing).count());
    }

    /// More frames than a live patch has voices would save nothing that can be heard.
    fn make_frames(&mut self, rank: usize, count: usize) {
        let (own, instrument) = (&mut self.ranks[rank], &self.runner.program().instruments[rank]);
        for _ in own.voices.len() + own.idle_frames.len()..count.min(LIVE_VOICES) {
            // A note that finds no frame asks the pool again, and reports the fault then.
            let _ = self
                .runner
                .new_frame(instrument)
                .and_then(|frame| own.idle_frames.push(&self.world.pool, frame));
        }
    }
}
