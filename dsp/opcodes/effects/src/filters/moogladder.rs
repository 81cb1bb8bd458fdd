//! `moogladder`: the transistor ladder, after Huovilainen, "Non-linear digital implementation of
//! the Moog ladder filter" (DAFx 2004).

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations::quick_tanh;

declare! {
    /// A saturating four-pole low-pass filter. It oscillates as `xresonance` nears 1.
    /// `iskip` keeps the last note's state.
    filter Moogladder => ["ares = moogladder(asig, xcutoff, xresonance, iskip=0)"];
}

/// The level at which the stages saturate, as a multiple of full scale.
const SATURATION: f64 = 40_000.0 / 32_768.0;

/// Its state is in units of the saturation level.
#[derive(Default)]
pub struct Moogladder {
    saturation: f64,
}

impl Filter<2, 4, 10> for Moogladder {
    const TICK_CYCLES: usize = 700;

    fn init(&mut self, state: &mut [f64; 10], settings: Rest, cx: &mut Context) -> Outcome {
        self.saturation = SATURATION * cx.zero_dbfs();
        if settings.first() == [0.0] {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, resonance]: [f64; 2], rate_hz: f64) -> [f64; 4] {
        let f = cutoff_hz / rate_hz;
        let tuning = ((1.8730 * f + 0.4955) * f - 0.6490) * f + 0.9988;
        let resonance_tuning = (-3.9364 * f + 1.8409) * f + 0.9968;
        [
            1.0 - (-PI * f * tuning).exp(),
            4.0 * resonance.max(0.0) * resonance_tuning,
            1.0 / self.saturation,
            self.saturation,
        ]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 10], coefficients: &[V; 4], input: V) -> V {
        tick_twice(
            state,
            coefficients,
            input,
            #[inline(always)]
            |level| quick_tanh(level),
        )
    }
}

/// The state is four stages, each of them saturated, the last stage half a sample ago, and the output.
#[inline(always)]
pub fn tick_twice<V: Lanes>(
    [stages @ .., earlier, output]: &mut [V; 10],
    &[gain, feedback, scale_in, scale_out]: &[V; 4],
    input: V,
    saturate: impl Fn(V) -> V,
) -> V {
    let input = input * scale_in;
    for _ in 0..2 {
        let mut drive = saturate(input - feedback * *output);
        for stage in 0..4 {
            stages[stage] += gain * (drive - stages[4 + stage]);
            drive = saturate(stages[stage]);
            stages[4 + stage] = drive;
        }
        (*output, *earlier) = ((stages[3] + *earlier) * 0.5, stages[3]);
    }
    *output * scale_out
}
