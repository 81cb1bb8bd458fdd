//! Carries out what opcodes have asked to have done to other notes.

use endop_runtime::shared::{EngineRequest, Note, NoteFilter, WhichNotes};

use super::Performance;
use super::starting::LIVE_VOICES;

impl Performance {
    #[cold]
    pub(crate) fn carry_out_requests(&mut self) {
        for index in 0..self.shared.requests.len() {
            match self.shared.requests[index] {
                EngineRequest::TurnOff(choice, release_samples) => {
                    self.turn_off(choice, release_samples)
                }
                EngineRequest::MakeFrames { instrument, count } => {
                    self.make_frames(instrument, count)
                }
                EngineRequest::EndPerformance if self.shared.is_live => {
                    self.release_score(self.shared.now_samples)
                }
                EngineRequest::EndPerformance => self.has_ended = true,
            }
        }
        self.shared.requests.clear();
    }

    /// The same, between two notes of a period. Says whether that has ended the next to run, after which
    /// Csound runs no more in that period.
    #[cold]
    pub(crate) fn carry_out_requests_before(&mut self, playing: usize, voice: usize) -> bool {
        let places = self.playing_instruments.iter().enumerate().skip(playing);
        let mut places = places.flat_map(|(place, &instrument)| {
            let first = if place == playing { voice } else { 0 };
            (first..self.voice_lists[instrument].voices.len()).map(move |voice| (instrument, voice))
        });
        let is_over = |own: &Self, (instrument, voice): (usize, usize)| {
            own.voice_lists[instrument].voices[voice].note.is_over
        };
        let next = places.find(|&place| !is_over(self, place));
        self.carry_out_requests();
        next.is_some_and(|next| is_over(self, next))
    }

    fn turn_off(&mut self, choice: NoteFilter, release_samples: Option<u64>) {
        let voices = &mut self.voice_lists[choice.instrument].voices;
        let mut notes =
            voices.iter_mut().map(|voice| &mut voice.note).filter(|note| choice.admits(note));
        let end = |note: &mut Note| match release_samples {
            Some(_) if note.is_releasing => {}
            Some(samples) => note.release_now(samples),
            None => note.is_over = true,
        };
        match choice.pick {
            WhichNotes::All => notes.for_each(end),
            WhichNotes::First => notes.next().into_iter().for_each(end),
            WhichNotes::Last => notes.next_back().into_iter().for_each(end),
        }
        self.count_notes(choice.instrument);
    }

    /// Brings the note counts up to date after notes have ended in the middle of a period.
    pub(crate) fn count_notes(&mut self, instrument_index: usize) {
        let notes = || {
            self.voice_lists[instrument_index]
                .voices
                .iter()
                .map(|voice| &voice.note)
                .filter(|note| !note.is_over)
        };
        let note_counts = &mut self.shared.note_counts[instrument_index];
        (note_counts.sounding, note_counts.releasing) =
            (notes().count(), notes().filter(|note| note.is_releasing).count());
    }

    /// Serves `prealloc`. More frames than a live patch has voices would be of no use.
    fn make_frames(&mut self, instrument_index: usize, count: usize) {
        let (own, instrument) = (
            &mut self.voice_lists[instrument_index],
            &self.runner.program().instruments[instrument_index],
        );
        for _ in own.voices.len() + own.idle_frames.len()..count.min(LIVE_VOICES) {
            // A note that finds no frame asks the pool again, and reports the fault then.
            let _ = self
                .runner
                .new_frame(instrument)
                .and_then(|frame| own.idle_frames.push(&self.shared.pool, frame.into()));
        }
    }
}
