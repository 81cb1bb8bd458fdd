//! Carries out what opcodes have asked to have done to other notes.

use endop_runtime::error::RunError;
use endop_runtime::shared::{EngineRequest, Note, NoteFilter, WhichNotes};

use super::starting::LIVE_VOICES;
use super::{Performance, ScoreMove};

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
                EngineRequest::Release { handle, from_samples } => {
                    self.release_by_handle(handle, from_samples)
                }
                EngineRequest::FollowDefinitions => {
                    if let Err(fault) = self.follow_definitions() {
                        // Without a list for each instrument, no note can start.
                        let error = RunError { fault, opcode: None, span: Default::default() };
                        self.shared.console.report(&error, 0, "at init");
                        self.has_ended = true;
                        break;
                    }
                }
                EngineRequest::MoveScore { seconds } => {
                    self.score_move = Some(ScoreMove::To { seconds })
                }
                EngineRequest::RewindScore => self.score_move = Some(ScoreMove::Rewind),
                EngineRequest::ChangeTempo { factor, from_samples } => {
                    self.change_tempo(factor, from_samples)
                }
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

    fn release_by_handle(&mut self, handle: u64, from_samples: u64) {
        let found = self.notes_mut().find(|note| note.handle == handle && !note.is_over);
        if let Some(note) = found.filter(|note| !note.is_releasing) {
            note.release_now(from_samples);
            (0..self.playing_instruments.len())
                .for_each(|playing| self.count_notes(self.playing_instruments[playing]));
        }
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
        let own = &mut self.voice_lists[instrument_index];
        for _ in own.voices.len() + own.idle_frames.len()..count.min(LIVE_VOICES) {
            // A note that finds no frame asks the pool again, and reports the fault then.
            let _ = self
                .runner
                .new_frame(instrument_index)
                .and_then(|frame| own.idle_frames.push(&self.shared.pool, frame.into()));
        }
    }
}
