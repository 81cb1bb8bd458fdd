//! `lowpass2`, `lowres` and `rezzy`: two-pole filters with a peak at the cutoff.

use std::f64::consts::{PI, TAU};

use endop_runtime::prelude::*;
use endop_units::filters::direct_form_one;

use super::reson_butterworth::Reson;

declare! {
    /// A two-pole low-pass filter at `xcutoff` Hz, with a peak as sharp as `xq` (1 to 500).
    filter Lowpass2 => ["ares = lowpass2(asig, xcutoff, xq, iskip=0)"];
    /// A resonant low-pass filter. `xcutoff` and `xresonance` have no units, and affect each other.
    filter Lowres => ["ares = lowres(asig, xcutoff, xresonance, iskip=0)"];
    /// A resonant filter at about `xcutoff` Hz: low-pass, or high-pass if `ihigh` is set.
    /// `xresonance` goes from 1 to about 100.
    filter Rezzy => ["ares = rezzy(asig, xcutoff, xresonance, ihigh=0, iskip=0)"];
}

#[derive(Default)]
struct Lowpass2;

impl Filter<2, 3, 2> for Lowpass2 {
    fn design(&self, [cutoff_hz, q]: [f64; 2], rate_hz: f64) -> [f64; 3] {
        let radius = (-PI * cutoff_hz / (q * rate_hz)).exp();
        let (first, second) = (2.0 * radius * (TAU * cutoff_hz / rate_hz).cos(), radius * radius);
        [1.0 - first + second, first, second]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 2], coefficients: &[V; 3], input: V) -> V {
        Reson::tick(state, coefficients, input)
    }
}

/// The resonator that solves `mass y'' + (friction - 1) y' + y = x` in backward differences.
fn spring(mass: f64, friction: f64) -> [f64; 3] {
    [1.0, friction - 1.0 + 2.0 * mass, mass].map(|term| term / (friction + mass))
}

#[derive(Default)]
pub(super) struct Lowres;

impl Filter<2, 3, 2> for Lowres {
    /// With both at audio rate, Csound keeps the mass of the period's first sample.
    #[inline(always)]
    fn controls_at([cutoff, resonance]: &[Signal; 2], index: usize) -> [f64; 2] {
        if cutoff.is_audio() && resonance.is_audio() {
            [cutoff.at(0), resonance.at(index) * (cutoff.at(index) / cutoff.at(0)).sqrt()]
        } else {
            [cutoff.at(index), resonance.at(index)]
        }
    }

    fn design(&self, [cutoff, resonance]: [f64; 2], _: f64) -> [f64; 3] {
        spring(1000.0 / cutoff, 10.0 / (resonance * cutoff.sqrt()))
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 2], coefficients: &[V; 3], input: V) -> V {
        Reson::tick(state, coefficients, input)
    }
}

/// Pulls a pole that lies beyond -1 back inside.
fn stabilised(first: f64, second: f64) -> [f64; 2] {
    const EDGE: f64 = -0.99999;
    let spread = (first * first - 4.0 * second).sqrt();
    let (outer, inner) = ((first - spread) / 2.0, (first + spread) / 2.0);
    if outer <= -1.0 { [-(EDGE + inner), EDGE * inner] } else { [-first, second] }
}

#[derive(Default)]
struct Rezzy {
    is_high_pass: bool,
}

impl Filter<2, 5, 4> for Rezzy {
    fn init(&mut self, state: &mut [f64; 4], settings: Rest, _: &mut Context) -> Outcome {
        let [high, skip] = settings.first();
        self.is_high_pass = high != 0.0;
        if skip == 0.0 {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, resonance]: [f64; 2], rate_hz: f64) -> [f64; 5] {
        let (time_samples, resonance) = (0.149_659_863 * rate_hz / cutoff_hz, resonance.max(1.0));
        let damping = 1.0
            + if self.is_high_pass {
                time_samples.sqrt().sqrt().recip()
            } else {
                (cutoff_hz / 11_000.0).exp()
            };
        let [gain, first, second] =
            spring(time_samples * time_samples, time_samples * damping / resonance);
        let ([a1, a2], level) = (stabilised(first, second), (1.0 + resonance).sqrt().recip());
        if self.is_high_pass {
            let gain = 0.75 * level;
            [gain, -gain * (1.0 + second), gain * second, a1, a2]
        } else {
            [gain * level, 0.0, 0.0, a1, a2]
        }
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 5], input: V) -> V {
        direct_form_one(state, coefficients, input)
    }
}
