//! `exciter`: filtered distortion that adds brilliance.

use std::f64::consts::{PI, SQRT_2};

use endop_runtime::prelude::*;
use endop_units::filters::{direct_form_one, normalised};
use endop_units::memo::Memo;

declare! {
    /// Distorts what lies above `klow` Hz and keeps the result below `khigh` Hz, to be mixed with
    /// the input. `kharmonics` (0.1 to 10) is the amount, and `kblend` (-10 to 10) favours odd or even
    /// harmonics. It is close to Csound's in level and spectrum, but not sample for sample.
    opcode Exciter => ["ares = exciter(asig, klow, khigh, kharmonics, kblend)"];
}

/// An asymmetric saturation. Its figures are fitted to Csound's gain at steady levels up to full
/// scale, which it follows within 0.5 dB RMS and 2.2 dB at worst.
#[derive(Clone, Copy, Default)]
struct ExciterCurve {
    boost: f64,
    /// For negative and for positive samples: how soon the boost fades, and the rest after it.
    fades: [[f64; 2]; 2],
}

impl ExciterCurve {
    fn new([harmonics, blend]: [f64; 2]) -> Self {
        let (amount, blend) = ((harmonics / 10.0).clamp(0.0, 1.0), (blend / 10.0).clamp(-1.0, 1.0));
        let steepening = 0.769 - blend * (0.1 + 0.097 * blend);
        let boost = 0.304 * amount / (1.0 - amount * steepening) * (1.0 - 0.26 * blend);
        let asymmetry = (0.545 + 0.559 * blend).exp();
        Self {
            boost,
            fades: [1.0 / asymmetry, asymmetry]
                .map(|asymmetry| [11.335 * boost * asymmetry, 0.328 * amount * asymmetry]),
        }
    }

    #[inline(always)]
    fn gain(&self, sample: f64) -> f64 {
        let ([early, late], size) = (self.fades[usize::from(sample > 0.0)], sample.abs());
        (0.5 + self.boost / (1.0 + size * early).sqrt()) / (1.0 + size.min(1.0) * late)
    }
}

/// Butterworth high-pass and low-pass sections.
fn design_filters(cutoffs_hz: [f64; 2], rate_hz: f64) -> [[f64; 5]; 2] {
    let [low, high] = cutoffs_hz.map(|hz| (PI * (hz / rate_hz).clamp(0.0, 0.499)).tan());
    let poles = |k: f64| [1.0 + k * SQRT_2 + k * k, 2.0 * (k * k - 1.0), 1.0 - k * SQRT_2 + k * k];
    [
        normalised([1.0, -2.0, 1.0], poles(low)),
        normalised([1.0, 2.0, 1.0].map(|term| term * high * high), poles(high)),
    ]
}

#[derive(Default)]
struct Exciter {
    states: [[f64; 4]; 6],
    filters: Memo<2, [[f64; 5]; 2]>,
    curve: Memo<2, ExciterCurve>,
}

impl Opcode for Exciter {
    type Args<'a> = (Out<'a>, &'a [f64], [f64; 2], [f64; 2]);

    fn init(&mut self, _: Self::Args<'_>, _: &mut Context) -> Outcome {
        *self = Self::default();
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, input, cutoffs_hz, character): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let [high_pass, low_pass] = self
            .filters
            .get(cutoffs_hz, |cutoffs_hz| design_filters(cutoffs_hz, cx.sample_rate_hz()));
        let (curve, scale) = (self.curve.get(character, ExciterCurve::new), 1.0 / cx.zero_dbfs());
        let chain = [high_pass, high_pass, high_pass, high_pass, low_pass, low_pass];
        for (out, &input) in out.iter_mut().zip(input) {
            *out = input;
            for (index, (state, section)) in self.states.iter_mut().zip(&chain).enumerate() {
                if index == 2 {
                    *out *= curve.gain(*out * scale);
                }
                *out = direct_form_one(state, section, *out);
            }
        }
        Ok(())
    }
}
