//! `moogvcf`, `moogvcf2`, `moogladder2`, `lpf18` and `tbvcf`: cheap models of ladder filters.

use endop_runtime::prelude::*;
use endop_units::approximations::{exp, limit, quick_tanh, tanh};

use super::moogladder::{Moogladder, tick_twice};

declare! {
    /// A four-pole low-pass filter that oscillates as `xresonance` nears 1. It overloads at `iscale`
    /// times full scale. `iskip` keeps the last note's state.
    filter Moogvcf => ["ares = moogvcf(asig, xcutoff, xresonance, iscale=1, iskip=0)"];
    /// `moogvcf`, with an `iscale` of 0 standing for `0dbfs`.
    filter Moogvcf => ["ares = moogvcf2(asig, xcutoff, xresonance, iscale=0, iskip=0)"];
    /// `moogladder` with a rougher saturation, which leaves quiet signals clean.
    filter Moogladder2 => ["ares = moogladder2(asig, xcutoff, xresonance, iskip=0)"];
    /// A three-pole low-pass filter that oscillates as `xresonance` nears 1, and saturates more as
    /// `xdistortion` rises from 0.
    filter Lpf18 => ["ares = lpf18(asig, xcutoff, xresonance, xdistortion, iskip=0)"];
    /// A model of the TB-303's filter, for signals within ±1 and cutoffs from about 1500 to 10000.
    /// `xresonance` goes from 0 to 2, `kdistortion` is best near 2, and `kasymmetry` goes from 0 to 1.
    filter Tbvcf => ["ares = tbvcf(asig, xcutoff, xresonance, kdistortion, kasymmetry, iskip=1)"];
}

/// A one-pole filter with a zero at half the sample rate.
#[inline(always)]
fn stage<V: Lanes>(input: V, last_input: V, last: V, gain: V, pole: V) -> V {
    (input + last_input) * gain - pole * last
}

/// After Stilson and Smith, "Analyzing the Moog VCF with considerations for digital implementation".
#[derive(Default)]
struct Moogvcf {
    scale: f64,
}

impl Filter<2, 5, 5> for Moogvcf {
    const TICK_CYCLES: usize = 70;

    fn init(&mut self, state: &mut [f64; 5], settings: Rest, cx: &mut Context) -> Outcome {
        let [scale, skip] = settings.first();
        self.scale = if scale == 0.0 { cx.zero_dbfs() } else { scale } * cx.zero_dbfs();
        if skip == 0.0 {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, resonance]: [f64; 2], rate_hz: f64) -> [f64; 5] {
        let f = 2.0 * cutoff_hz / rate_hz;
        let pole = 3.6 * f - 1.6 * f * f - 1.0;
        let gain = (pole + 1.0) / 2.0;
        [gain, pole, resonance * exp((1.0 - gain) * 1.386_249), 1.0 / self.scale, self.scale]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        state: &mut [V; 5],
        &[gain, pole, feedback, scale_in, scale_out]: &[V; 5],
        input: V,
    ) -> V {
        let last = *state;
        state[0] = input * scale_in - feedback * last[4];
        for index in 1..5 {
            state[index] = stage(state[index - 1], last[index - 1], last[index], gain, pole);
        }
        state[4] -= state[4] * state[4] * state[4] * (1.0 / 6.0);
        state[4] * scale_out
    }
}

/// A straight line up to 0.5, then Lambert's continued fraction up to 4, and flat from there.
#[inline(always)]
fn rough_tanh(x: f64) -> f64 {
    let (x, size) = (limit(x, 4.0), x.abs());
    let square = x * x;
    let curve = x * (((square + 378.0) * square + 17_325.0) * square + 135_135.0)
        / (((square * 28.0 + 3150.0) * square + 62_370.0) * square + 135_135.0);
    let outer = if size < 4.0 { curve } else { x * 0.25 };
    if size < 0.5 { x } else { outer }
}

#[derive(Default)]
struct Moogladder2(Moogladder);

impl Filter<2, 4, 10> for Moogladder2 {
    const TICK_CYCLES: usize = 300;

    fn init(&mut self, state: &mut [f64; 10], settings: Rest, cx: &mut Context) -> Outcome {
        self.0.init(state, settings, cx)
    }

    fn design(&self, controls: [f64; 2], rate_hz: f64) -> [f64; 4] {
        self.0.design(controls, rate_hz)
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 10], coefficients: &[V; 4], input: V) -> V {
        tick_twice(
            state,
            coefficients,
            input,
            #[inline(always)]
            |level| level.map(rough_tanh),
        )
    }
}

/// Comajuncosas's three-pole retuning of [`Moogvcf`].
#[derive(Default)]
struct Lpf18 {
    scale: f64,
}

impl Filter<3, 6, 4> for Lpf18 {
    const TICK_CYCLES: usize = 100;

    fn init(&mut self, state: &mut [f64; 4], settings: Rest, cx: &mut Context) -> Outcome {
        self.scale = cx.zero_dbfs();
        if settings.first() == [0.0] {
            state.fill(0.0);
        }
        Ok(())
    }

    fn design(&self, [cutoff_hz, resonance, distortion]: [f64; 3], rate_hz: f64) -> [f64; 6] {
        let f = 2.0 * cutoff_hz / rate_hz;
        let pole = ((-2.7528 * f + 3.0429) * f + 1.718) * f - 0.9984;
        let span = pole + 1.0;
        let feedback = resonance * (((-2.7079 * span + 10.963) * span - 14.934) * span + 8.4974);
        let drive = 1.0 + distortion * (1.5 + 2.0 * feedback * (1.0 - f));
        [span / 2.0, pole, feedback, drive, 1.0 / self.scale, self.scale]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        state: &mut [V; 4],
        &[gain, pole, feedback, drive, scale_in, scale_out]: &[V; 6],
        input: V,
    ) -> V {
        let last = *state;
        state[0] = input * scale_in - quick_tanh(feedback * last[3]);
        for index in 1..4 {
            state[index] = stage(state[index - 1], last[index - 1], last[index], gain, pole);
        }
        (state[3] * drive).map(tanh) * scale_out
    }
}

/// Three stages solved by Euler's method, with asymmetric feedback to the first and cubic to the
/// second.
#[derive(Default)]
struct Tbvcf;

impl Filter<4, 5, 3> for Tbvcf {
    const TICK_CYCLES: usize = 60;

    fn design(
        &self,
        [cutoff, resonance, distortion, asymmetry]: [f64; 4],
        rate_hz: f64,
    ) -> [f64; 5] {
        let resonance = resonance / (1.0 + distortion.sqrt());
        let tuning = (cutoff * 260.0 / (1.0 + resonance / 2.0)).powf(0.58);
        let gain = tuning / 8000.0 * 44_100.0 / rate_hz;
        [
            gain,
            resonance * tuning * tuning * 5e-7,
            distortion * 0.1,
            asymmetry,
            gain * (1.0 + resonance) * 3.2,
        ]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [first, second, third]: &mut [V; 3],
        &[gain, feedback, distortion, asymmetry, level]: &[V; 5],
        input: V,
    ) -> V {
        let last = *third;
        *first +=
            gain * (input - *first) - feedback * last / ((last * -3.0).map(exp) * asymmetry + 1.0);
        *second += gain * (*first - *second) + distortion * (*second - last * last * last * 8.0);
        *third += gain * (*second - last);
        *third * level
    }
}
