//! Live notes that need a sound file: it is read ahead if its name is known, and else waited for.

use std::sync::Arc;

use endop_lang::score::{Field, Score};
use endop_runtime::error::RunError;
use endop_runtime::runner::{Runner, Voice};
use endop_runtime::shared::SharedState;
use endop_runtime::sound_files::Sound;
use endop_runtime::storage::Constant;
use endop_units::fault::FaultKind;

use super::{NoteStart, Performance};

/// Runs the init pass, and marks a note that must run it again when a file has arrived.
pub(crate) fn init_or_wait(
    runner: &Runner,
    voice: &mut Voice,
    shared: &mut SharedState,
) -> Result<(), RunError> {
    let outcome = runner.init(voice, shared);
    let kind = outcome.as_ref().err().map(|error| error.fault.kind);
    // Any error might be for want of a table whose file is on its way.
    voice.note.awaits_file =
        matches!(kind, Some(FaultKind::NotReady | FaultKind::Error)) && shared.files.is_busy();
    if voice.note.awaits_file || kind == Some(FaultKind::Stop) { Ok(()) } else { outcome }
}

impl Performance {
    pub(crate) fn fetch_sounds_ahead(&mut self, score: &Score) {
        let program = Arc::clone(self.runner.program());
        let constants = program.constants.iter().filter_map(|(_, constant)| match constant {
            Constant::Text(text) => Some(text.as_str()),
            Constant::Number(_) => None,
        });
        let fields = score.events.iter().flat_map(|event| score.fields(event));
        let in_score = fields
            .filter_map(|field| if let Field::Text(text) = field { Some(text) } else { None });
        Sound::fetch_ahead(&mut self.shared.files, constants.chain(in_score));
    }

    /// Starts the notes that were waiting for a file over again.
    pub(crate) fn wake_notes(&mut self) {
        for instrument_index in 0..self.voice_lists.len() {
            for index in 0..self.voice_lists[instrument_index].voices.len() {
                let voice = &mut self.voice_lists[instrument_index].voices[index];
                if !voice.note.awaits_file || voice.note.is_over {
                    continue;
                }
                let (given_p3, given_end) = (voice.frame.fields.get(3), voice.note.end);
                voice.note.sounding = 0..self.shared.header.ksmps;
                if let Err(error) = init_or_wait(&self.runner, voice, &mut self.shared) {
                    voice.note.is_over = true;
                    self.has_ended |= error.fault.kind == FaultKind::Panic;
                    self.shared.console.report(&error, voice.note.p1 as u32, "at init");
                }
                let now = self.shared.now_samples;
                let request = NoteStart::new(now, self.shared.seconds_at(now), voice.note.origin);
                request.settle_end(voice, (given_p3, given_end), &self.shared);
            }
        }
    }
}
