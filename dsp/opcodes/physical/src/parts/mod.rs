//! What the models are assembled from. Most follow Cook and Scavone, "The Synthesis ToolKit" (1999).

mod delays;
mod envelopes;
mod filters;
mod stiff_bar;
mod waves;

pub use delays::{AllpassDelay, LinearDelay, lowest_hz, ring_len};
pub use envelopes::Countdown;
pub use envelopes::ModelEnvelope;
pub use filters::Average;
pub use filters::DcBlocker;
pub use filters::ModelResonator;
pub use filters::OnePole;
pub use filters::TwoZeros;
pub use stiff_bar::{BarEnd, BarShape, Stencil, StiffBar};
pub use waves::LoopedWave;
pub use waves::OneShotWave;
pub use waves::TableWave;
pub use waves::WavePosition;

use endop_runtime::prelude::*;
use endop_units::random::Lehmer;

/// The models give their rates of change for each sample at this sample rate.
const DESIGN_RATE_HZ: f64 = 22_050.0;

pub fn per_sample(design_step: f64, cx: &Context) -> f64 {
    design_step * DESIGN_RATE_HZ / cx.sample_rate_hz()
}

/// White noise from -1 to 1.
#[inline(always)]
pub fn noise(source: &mut Lehmer) -> f64 {
    (f64::from(source.step()) - 1_073_741_823.5) * (1.0 / 1_073_741_823.0)
}

/// Whether any two of so many particles meet in this sample.
#[inline(always)]
pub fn collides(source: &mut Lehmer, particles: f64) -> bool {
    f64::from(source.step() % 1025) < particles
}

/// For an argument of which 0 means the usual value.
pub fn given_or(given: f64, usual: f64) -> f64 {
    if given == 0.0 { usual } else { given }
}

/// The share of the difference in velocity that a bow passes on: all of it until the string slips.
#[inline(always)]
pub fn bow_grip(slip: f64, pressure: f64) -> f64 {
    let base = (slip * pressure).abs() + 0.75;
    (1.0 / ((base * base) * (base * base))).min(1.0)
}
