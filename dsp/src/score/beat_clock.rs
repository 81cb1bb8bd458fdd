//! The beats of a render under the option `-t`.

use endop_runtime::shared::SharedState;

/// A longer leap is not added up period by period.
const MAX_SUMMED_PERIODS: u64 = 1 << 24;

/// As in Csound it adds up its beats period by period, and the rounding in that sum decides where an
/// event halfway between two periods starts.
#[derive(Default)]
pub(super) struct BeatClock {
    beats: f64,
    at_samples: u64,
    /// Nothing until the tempo has been read.
    beats_per_period: Option<f64>,
    section_beats: f64,
}

fn beats_per_period(shared: &SharedState) -> f64 {
    shared.tempo_bpm.unwrap_or(60.0) / 60.0 / shared.header.control_rate_hz()
}

impl BeatClock {
    /// It stands at beat 0 at this sample.
    pub fn starting_at(at_samples: u64) -> Self {
        Self { at_samples, ..Self::default() }
    }

    /// Gives the beats of a period.
    fn advance(&mut self, samples: u64, shared: &SharedState) -> f64 {
        let step = *self.beats_per_period.get_or_insert_with(|| beats_per_period(shared));
        match samples.saturating_sub(self.at_samples) / shared.header.ksmps as u64 {
            periods @ ..MAX_SUMMED_PERIODS => (0..periods).for_each(|_| self.beats += step),
            periods => self.beats += periods as f64 * step,
        }
        self.at_samples = self.at_samples.max(samples);
        step
    }

    /// The tempo that `shared` has now holds from this sample on.
    pub fn change_tempo(&mut self, at_samples: u64, shared: &SharedState) {
        self.advance(at_samples, shared);
        self.beats_per_period = Some(beats_per_period(shared));
    }

    pub fn start_section(&mut self, shared: &SharedState) {
        self.advance(shared.now_samples, shared);
        self.section_beats = self.beats;
    }

    /// When this beat of the section comes. As in Csound, an event keeps that time whatever
    /// the tempo then does.
    pub fn sample_at(&mut self, beats: f64, shared: &SharedState) -> u64 {
        self.sample_of(self.section_beats + beats, shared)
    }

    pub fn beats_now(&mut self, shared: &SharedState) -> f64 {
        self.advance(shared.now_samples, shared);
        self.beats
    }

    /// When the clock reaches this beat if the tempo stays as it is.
    pub fn sample_of(&mut self, total_beats: f64, shared: &SharedState) -> u64 {
        let step = self.advance(shared.now_samples, shared);
        let periods = ((total_beats - self.beats) / step + 0.5) as u64;
        self.at_samples.saturating_add(periods.saturating_mul(shared.header.ksmps as u64))
    }
}
