//! How far the score has moved, so that its notes end on time when the tempo changes.

use endop_runtime::shared::whole_samples;

/// What an opcode asks of the score.
#[derive(Clone, Copy)]
pub(crate) enum ScoreMove {
    Rewind,
    To {
        seconds: f64,
    },
    /// From this sample on, the score moves as the [`ScoreProgress`] says.
    ChangeTempo {
        at_samples: u64,
    },
}

/// How far the score has moved in all, across jumps and stops, and how fast it is moving.
#[derive(Clone, Copy, Default)]
pub(crate) struct ScoreProgress {
    pub sample: u64,
    pub travel: f64,
    pub per_sample: f64,
    /// Unless it is 0, times go to the nearest multiple of this.
    pub grain_samples: u64,
}

impl ScoreProgress {
    #[inline]
    pub fn sample_at(&self, travel: f64) -> u64 {
        let samples = whole_samples((travel - self.travel) / self.per_sample);
        match (self.sample.saturating_add_signed(samples), self.grain_samples) {
            (sample, 0) => sample,
            (sample, grain) => sample.saturating_add(grain / 2) / grain * grain,
        }
    }

    pub fn travel_at(&self, sample: u64) -> f64 {
        self.travel + (sample - self.sample) as f64 * self.per_sample
    }
}
