//! What happens to the notes when an opcode moves the score of a render, or changes its tempo.

use endop_lang::score::{EventKind, Field};
use endop_runtime::shared::{End, Origin};

use super::{Performance, ScoreMove};

impl Performance {
    /// The score's notes that are sounding end at their beats.
    pub(super) fn change_tempo(&mut self, factor: f64, at_samples: u64) {
        let (sample, progress) = (at_samples.max(self.progress.sample), &mut self.progress);
        (progress.travel, progress.sample) = (progress.travel_at(sample), sample);
        progress.per_sample *= factor;
        // As in Csound, a note that sets the tempo at init lasts for its p3 at the new one.
        let (travel, latest) = (progress.travel, (self.notes_started, at_samples));
        if let Some(note) =
            self.notes_mut().find(|note| (note.serial, note.timed_at_samples) == latest)
            && let End::AfterTravel(end) = &mut note.end
        {
            *end = travel + (*end - travel) * factor;
        }
        self.score_move.get_or_insert(ScoreMove::ChangeTempo { at_samples });
    }

    /// Whether events are timed by beats and fall on the edges of periods, as under `-t`.
    pub fn counts_beats(&self) -> bool {
        self.progress.grain_samples > 0
    }

    /// How many times as long the score takes as it did at first.
    pub fn score_stretch(&self) -> f64 {
        match self.progress.per_sample {
            0.0 => 1.0,
            per_sample => 1.0 / self.shared.header.sample_rate_hz / per_sample,
        }
    }

    /// The end of a note that starts now and lasts so long, if the tempo can change.
    pub fn end_by_tempo(&self, sample: u64, seconds: f64) -> Option<End> {
        let progress = &self.progress;
        let samples = seconds * self.shared.header.sample_rate_hz;
        (progress.per_sample > 0.0 && seconds > 0.0).then(|| {
            let start = progress.travel_at(sample.max(progress.sample));
            End::AfterTravel(start + samples * progress.per_sample)
        })
    }

    /// Ends every note at once, forgets what is scheduled, and sets the clocks to 0.
    pub fn rewind(&mut self) {
        self.notes_mut().for_each(|note| note.is_over = true);
        self.end_notes();
        let (now, shared) = (self.shared.now_samples, &mut self.shared);
        shared.schedule.cancel(|_| true);
        (shared.rewound_at_samples, shared.section_samples, self.skips_until) = (now, now, 0);
    }

    /// As the `a` statement does, once this period's notes of the score have started.
    pub fn skip_ahead(&mut self, seconds: f64) {
        let (shared, fields) = (&mut self.shared, [0.0, 0.0, seconds].map(Field::Number));
        let when = (shared.now_samples, shared.seconds_at(shared.now_samples));
        let (kind, source) = (Some(EventKind::Skip), (Origin::Score, Default::default()));
        // With no memory for one event, every note is being refused and reported too.
        let _ = shared.schedule.add(&shared.pool, when, kind, source, fields.into_iter());
    }
}
