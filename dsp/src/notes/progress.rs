//! How far the score has moved, so that its notes end on time when the tempo changes.

use endop_runtime::shared::whole_samples;

/// How far the score has moved in all, across jumps and stops, and how fast it is moving.
#[derive(Clone, Copy, Default)]
pub(crate) struct ScoreProgress {
    pub sample: u64,
    pub travel: f64,
    pub per_sample: f64,
}

impl ScoreProgress {
    #[inline]
    pub fn sample_at(&self, travel: f64) -> u64 {
        self.sample.saturating_add_signed(whole_samples((travel - self.travel) / self.per_sample))
    }

    pub fn travel_at(&self, sample: u64) -> f64 {
        self.travel + (sample - self.sample) as f64 * self.per_sample
    }
}
