//! Live notes that need a sound file: it is read ahead if its name is known, and else waited for.

use std::sync::Arc;

use endop_lang::score::{Field, Score};

use super::performance::Performance;
use super::starting::NoteRequest;
use super::world::World;
use crate::fault::FaultKind;
use crate::runtime::{Constant, RunError, Runner, Voice};

/// Runs the init pass, and marks a note that must run it again when a file has arrived.
pub(super) fn init_or_wait(
    runner: &Runner,
    voice: &mut Voice,
    world: &mut World,
) -> Result<(), RunError> {
    let outcome = runner.init(voice, world);
    let kind = outcome.as_ref().err().map(|error| error.fault.kind);
    // Any error might be for want of a table whose file is on its way.
    voice.note.awaits_file =
        matches!(kind, Some(FaultKind::NotReady | FaultKind::Error)) && world.files.is_busy();
    if voice.note.awaits_file || kind == Some(FaultKind::Stop) { Ok(()) } else { outcome }
}

impl Performance {
    pub(super) fn fetch_sounds_ahead(&mut self, score: &Score) {
        let program = Arc::clone(&self.world.program);
        let constants = program.constants.iter().filter_map(|(_, constant)| match constant {
            Constant::Text(text) => Some(text.as_str()),
            Constant::Number(_) => None,
        });
        let fields = score.events.iter().flat_map(|event| score.fields(event));
        let in_score = fields
            .filter_map(|field| if let Field::Text(text) = field { Some(text) } else { None });
        self.world.files.fetch_ahead(constants.chain(in_score));
    }

    /// Starts the notes that were waiting for a file over again.
    pub(super) fn wake_notes(&mut self) {
        for rank in 0..self.ranks.len() {
            for index in 0..self.ranks[rank].voices.len() {
                let voice = &mut self.ranks[rank].voices[index];
                if !voice.note.awaits_file || voice.note.is_over {
                    continue;
                }
                let (given_p3, given_end) = (voice.frame.fields.get(3), voice.note.end);
                voice.note.sounding = 0..self.world.header.ksmps;
                if let Err(error) = init_or_wait(&self.runner, voice, &mut self.world) {
                    voice.note.is_over = true;
                    self.has_ended |= error.fault.kind == FaultKind::Panic;
                    self.world.console.report(&error, voice.note.p1 as u32, "at init");
                }
                let now = self.world.now_samples;
                let request = NoteRequest::new(now, self.world.seconds_at(now), voice.note.origin);
                request.settle_end(voice, (given_p3, given_end), &self.world);
            }
        }
    }
}
