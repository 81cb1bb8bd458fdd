//! How far the score has moved, so that its notes end on time when the tempo changes.

use endop_runtime::shared::{SharedState, whole_samples};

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
    /// Unless it is 0, times are rounded to a multiple of this.
    pub grain_samples: u64,
}

impl ScoreProgress {
    /// That of a render whose tempo `-t` has given. Travel counts in seconds of that tempo.
    pub fn under_given_tempo(shared: &SharedState) -> Self {
        let grain_samples = if shared.is_sample_accurate { 0 } else { shared.header.ksmps as u64 };
        let per_sample = 1.0 / shared.header.sample_rate_hz;
        Self { sample: 0, travel: 0.0, per_sample, grain_samples }
    }

    /// When a note that lasts until `travel` ends. As in Csound, half a period goes to the earlier one.
    #[inline]
    pub fn sample_at(&self, travel: f64) -> u64 {
        self.rounded_sample_at(travel, 0.495)
    }

    /// Until when a section waits for such a note.
    pub fn wait_for(&self, travel: f64) -> u64 {
        self.rounded_sample_at(travel, 0.500_001)
    }

    #[inline]
    fn rounded_sample_at(&self, travel: f64, rounding: f64) -> u64 {
        let samples = (travel - self.travel) / self.per_sample;
        match self.grain_samples {
            0 => self.sample.saturating_add_signed(whole_samples(samples)),
            grain => (((self.sample as f64 + samples) / grain as f64 + rounding) as u64)
                .saturating_mul(grain),
        }
    }

    pub fn travel_at(&self, sample: u64) -> f64 {
        self.travel + (sample - self.sample) as f64 * self.per_sample
    }
}
