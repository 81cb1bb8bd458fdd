//! Live notes that need a sound file or much memory. A file is read ahead if its name is known, and all
//! else is waited for.

use endop_lang::score::{Field, Score};
use endop_runtime::runner::Program;
use endop_runtime::shared::{End, Waiting};
use endop_runtime::sound_files::Sound;
use endop_runtime::storage::Constant;
use endop_units::fault::FaultKind;

use super::ending::end_samples;
use super::{NoteStart, Performance};

impl Performance {
    pub(crate) fn fetch_sounds_ahead(&mut self, program: &Program, score: &Score) {
        let constants = program.constants.iter().filter_map(|(_, constant)| match constant {
            Constant::Text(text) => Some(text.as_str()),
            Constant::Number(_) => None,
        });
        let fields = score.events.iter().flat_map(|event| score.fields(event));
        let in_score = fields
            .filter_map(|field| if let Field::Text(text) = field { Some(text) } else { None });
        Sound::fetch_ahead(&mut self.shared.files, constants.chain(in_score));
    }

    /// Lets the notes that were waiting go on with their init passes.
    pub(crate) fn wake_notes(&mut self) {
        self.shared.has_waiting_notes = false;
        for playing in 0..self.playing_instruments.len() {
            let instrument_index = self.playing_instruments[playing];
            for index in 0..self.voice_lists[instrument_index].voices.len() {
                self.wake_note(instrument_index, index);
            }
        }
        self.carry_out_requests();
    }

    fn wake_note(&mut self, instrument_index: usize, index: usize) {
        let (voice, now) =
            (&mut self.voice_lists[instrument_index].voices[index], self.shared.now_samples);
        let Some(waiting) = voice.note.waiting.filter(|_| !voice.note.is_over) else { return };
        let mut given = (voice.note.given_seconds, voice.note.end);
        voice.note.sounding = 0..self.shared.header.ksmps;
        if let Err(error) = self.runner.resume(voice, &mut self.shared)
            && error.fault.kind != FaultKind::Stop
        {
            voice.note.is_over = true;
            self.has_ended |= error.fault.kind == FaultKind::Panic;
            self.shared.console.report(&error, voice.note.p1 as u32, "at init");
        }
        if waiting == Waiting::InReinit || voice.note.waiting.is_some() {
            return;
        }
        // A note whose whole time has gone by is still played.
        let (start, end) = (voice.note.start_samples, end_samples(&voice.note, &self.progress));
        if end <= now && voice.note.end == given.1 {
            given.1 = End::At(now + end.saturating_sub(start));
            voice.note.end = given.1;
        }
        let request = NoteStart::new(now, self.shared.seconds_at(now), voice.note.origin);
        request.settle_end(voice, given, &self.shared);
    }
}
