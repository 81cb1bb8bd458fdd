//! A band-limited pulse train, by the closed sum of cosines in Moorer, "The synthesis of complex audio
//! spectra by means of discrete summation formulas" (1976).

use endop_runtime::values::Table;

use crate::granular::table_reading::between;

/// Below this the formula divides by almost nothing, and its limit stands in.
const SMALLEST_DIVISOR: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct Trainlet {
    /// In cycles, as is the step.
    phase: f64,
    step: f64,
    partials: f64,
    chroma: f64,
    /// How strong the first harmonic that is left out would be.
    beyond: f64,
    gain: f64,
}

impl Trainlet {
    pub fn new(step: f64, age_samples: f64, partials: f64, chroma: f64, level: f64) -> Self {
        let partials = partials.abs().min(0.5 / step.abs()).trunc().max(1.0);
        let beyond = chroma.powf(partials + 1.0);
        let peak = match chroma.abs() {
            size if (size - 1.0).abs() < 1e-9 => partials + 1.0,
            size => (1.0 - beyond.abs()) / (1.0 - size),
        };
        // It starts half way between two pulses.
        Self { phase: 0.5 + age_samples * step, step, partials, chroma, beyond, gain: level / peak }
    }

    pub fn add_to(&mut self, run: &mut [f64], cosine: &Table) {
        let Self { mut phase, step, partials, chroma, beyond, gain } = *self;
        let within_cycle = |cycles: f64| cycles - cycles as i64 as f64;
        let cos = |cycles: f64| between(cosine, within_cycle(cycles) * cosine.len() as f64);
        for sample in run {
            phase = within_cycle(phase) + if phase < 0.0 { 1.0 } else { 0.0 };
            let (first, top) = (chroma * cos(phase), phase * partials);
            let divisor = 1.0 - 2.0 * first + chroma * chroma;
            let sum = match divisor.abs() > SMALLEST_DIVISOR {
                true => (1.0 - first + beyond * (chroma * cos(top) - cos(top + phase))) / divisor,
                false => partials + 1.0,
            };
            *sample += (sum - 1.0) * gain;
            phase += step;
        }
        self.phase = phase;
    }
}
