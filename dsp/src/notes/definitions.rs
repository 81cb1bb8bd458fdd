//! Keeps the lists of notes in step with code that is compiled while playing.

use endop_runtime::runner::Runner;
use endop_units::fault::Outcome;

use super::Performance;
use super::performance::VoiceList;

impl VoiceList {
    /// Lets go of the idle frames of code that has been replaced.
    pub(super) fn follow_definition(&mut self, index: usize, runner: &Runner) {
        self.idle_frames.extract(|idle| !runner.is_current(index, &idle.frame), drop);
        self.has_old_code = self.voices.iter().any(|voice| !runner.is_current(index, &voice.frame));
        let stages = runner.instrument(index).and_then(|instrument| instrument.stages.clone());
        self.group_sizes = stages.map(|stages| stages.notes).filter(|_| !self.has_old_code);
    }
}

impl Performance {
    pub(super) fn follow_definitions(&mut self) -> Outcome {
        let (pool, count) = (&self.shared.pool, self.shared.note_counts.len());
        self.voice_lists.resize(pool, count)?;
        self.playing_instruments.reserve(pool, count)?;
        for (index, list) in self.voice_lists.iter_mut().enumerate() {
            list.follow_definition(index, &self.runner);
        }
        Ok(())
    }

    /// Runs what the compile worker has finished, and gives it the next text.
    #[cold]
    pub(super) fn move_texts_on(&mut self) {
        let could_retry = self.shared.pool.allow_retries(true);
        // Each header has a budget of its own, and a fault in one has been reported.
        let _ = self.runner.move_texts_on(&mut self.shared, &mut 0);
        self.shared.pool.allow_retries(could_retry);
        self.carry_out_requests();
    }
}
