//! The `zdf_` opcodes, `diode_ladder`, `K35_lpf` and `K35_hpf`: zero-delay feedback filters, after
//! Zavalishin, "The Art of VA Filter Design".

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::approximations::{quick_tanh, tan_as_ratio, tanh};
use endop_units::memo::Memo;
use endop_units::wavetable::round_wrapping;

declare! {
    /// A one-pole filter that takes fast changes of `xcutoff` well. `kmode` is 0 for low-pass,
    /// 1 high-pass or 2 all-pass. `iskip` keeps the last note's state.
    filter Zdf1pole => ["ares = zdf_1pole(asig, xcutoff, kmode=0, iskip=0)"];
    /// The low-pass and high-pass outputs of `zdf_1pole`.
    opcode Zdf1poleMode => ["alow, ahigh = zdf_1pole_mode(asig, xcutoff, iskip=0)"];
    /// A two-pole filter that takes fast changes well, with `xq` from 0.5 to 25. `kmode` is 0 for
    /// low-pass, 1 high-pass, 2 band-pass, 3 band-pass with a gain of 1, 4 notch, 5 all-pass or 6 peak.
    filter Zdf2pole => ["ares = zdf_2pole(asig, xcutoff, xq, kmode=0, iskip=0)"];
    /// The low-pass, band-pass and high-pass outputs of `zdf_2pole`.
    opcode Zdf2poleMode => ["alow, aband, ahigh = zdf_2pole_mode(asig, xcutoff, xq, iskip=0)"];
    /// A linear four-pole ladder low-pass filter. `xq` goes from 0.5 to 25, where it oscillates.
    filter ZdfLadder => ["ares = zdf_ladder(asig, xcutoff, xq, iskip=0)"];
    /// A four-pole diode ladder low-pass filter, which oscillates when `xfeedback` is 17. If `kshape`
    /// is 2 its input is the tanh of `kdrive` times the signal; 1 scales that to keep full level.
    filter DiodeLadder => ["ares = diode_ladder(asig, xcutoff, xfeedback, kshape=0, kdrive=1, iskip=0)"];
    /// The Korg 35 low-pass filter. `xq` goes from 1 to 10, where it oscillates. If `kshape` is 1,
    /// its loop takes the tanh of `kdrive` times the signal.
    filter K35<false> => ["ares = K35_lpf(asig, xcutoff, xq, kshape=0, kdrive=1, iskip=0)"];
    /// The Korg 35 high-pass filter, with the arguments of `K35_lpf`.
    filter K35<true> => ["ares = K35_hpf(asig, xcutoff, xq, kshape=0, kdrive=1, iskip=0)"];
}

/// An integrator's gain over half a sample, as a numerator and a denominator.
#[inline(always)]
fn warped(cutoff_hz: f64, rate_hz: f64) -> [f64; 2] {
    tan_as_ratio(cutoff_hz * (PI / rate_hz))
}

/// How much of its input a one-pole low-pass filter passes at once.
#[inline(always)]
fn one_pole_gain(cutoff_hz: f64, rate_hz: f64) -> f64 {
    let [rise, run] = warped(cutoff_hz, rate_hz);
    rise / (rise + run)
}

#[inline(always)]
fn low_pass<V: Lanes>(state: &mut V, gain: V, input: V) -> V {
    let output = input * gain + (*state - *state * gain);
    *state = output + output - *state;
    output
}

/// The tanh of `drive` times the signal, in the lanes where `is_on` is not zero.
#[inline(always)]
fn saturated<V: Lanes>(signal: V, is_on: V, drive: V) -> V {
    if is_on.is_zero() {
        signal
    } else {
        signal * (V::splat(1.0) - is_on) + quick_tanh(signal * drive) * is_on
    }
}

#[derive(Default)]
struct Zdf1pole;

impl Filter<2, 3, 1> for Zdf1pole {
    fn design(&self, [cutoff_hz, mode]: [f64; 2], rate_hz: f64) -> [f64; 3] {
        let [dry, low] = match round_wrapping(mode) {
            1 => [1.0, -1.0],
            2 => [-1.0, 2.0],
            _ => [0.0, 1.0],
        };
        [one_pole_gain(cutoff_hz, rate_hz), dry, low]
    }

    #[inline(always)]
    fn tick<V: Lanes>([state]: &mut [V; 1], &[gain, dry, low]: &[V; 3], input: V) -> V {
        dry * input + low * low_pass(state, gain, input)
    }
}

#[derive(Default)]
struct Zdf1poleMode {
    state: f64,
    gain: Memo<1, f64>,
}

impl Opcode for Zdf1poleMode {
    type Args<'a> = (Out<'a>, Out<'a>, &'a [f64], Signal<'a>, f64);

    fn init(&mut self, (.., skip): Self::Args<'_>, _: &mut Context) -> Outcome {
        if skip == 0.0 {
            self.state = 0.0;
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut lows, mut highs, input, cutoff_hz, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut state = self.state;
        for (index, &input) in input.iter().enumerate() {
            let gain =
                self.gain.get([cutoff_hz.at(index)], |[hz]| one_pole_gain(hz, cx.sample_rate_hz()));
            let low = low_pass(&mut state, gain, input);
            (lows[index], highs[index]) = (low, input - low);
        }
        self.state = state;
        Ok(())
    }
}

#[inline(always)]
fn design_two_pole([cutoff_hz, q]: [f64; 2], rate_hz: f64) -> [f64; 3] {
    let ([rise, run], damping) = (warped(cutoff_hz, rate_hz), 1.0 / q);
    [rise / run, damping + rise / run, run * run / (run * run + rise * (damping * run + rise))]
}

/// The low-pass, band-pass and high-pass outputs.
#[inline(always)]
fn two_pole<V: Lanes>(
    [first, second]: &mut [V; 2],
    [gain, feedback, scale]: [V; 3],
    input: V,
) -> [V; 3] {
    let high = (input - feedback * *first - *second) * scale;
    let band = gain * high + *first;
    let low = gain * band + *second;
    (*first, *second) = (gain * high + band, gain * band + low);
    [low, band, high]
}

#[derive(Default)]
struct Zdf2pole;

impl Filter<3, 6, 2> for Zdf2pole {
    const TICK_CYCLES: usize = 36;

    fn design(&self, [cutoff_hz, q, mode]: [f64; 3], rate_hz: f64) -> [f64; 6] {
        let [low, band, high] = match round_wrapping(mode) {
            1 => [0.0, 0.0, 1.0],
            2 => [0.0, 1.0, 0.0],
            3 => [0.0, 1.0 / q, 0.0],
            4 => [1.0, 0.0, 1.0],
            5 => [1.0, -1.0 / q, 1.0],
            6 => [1.0, 0.0, -1.0],
            _ => [1.0, 0.0, 0.0],
        };
        let [gain, feedback, scale] = design_two_pole([cutoff_hz, q], rate_hz);
        [gain, feedback, scale, low, band, high]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 2], &[core @ .., low, band, high]: &[V; 6], input: V) -> V {
        let outputs = two_pole(state, core, input);
        low * outputs[0] + band * outputs[1] + high * outputs[2]
    }
}

#[derive(Default)]
struct Zdf2poleMode {
    state: [f64; 2],
    coefficients: Memo<2, [f64; 3]>,
}

impl Opcode for Zdf2poleMode {
    type Args<'a> = (Out<'a>, Out<'a>, Out<'a>, &'a [f64], Signal<'a>, Signal<'a>, f64);

    fn init(&mut self, (.., skip): Self::Args<'_>, _: &mut Context) -> Outcome {
        if skip == 0.0 {
            self.state.fill(0.0);
        }
        Ok(())
    }

    fn perform(
        &mut self,
        (mut lows, mut bands, mut highs, input, cutoff_hz, q, _): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let mut state = self.state;
        for (index, &input) in input.iter().enumerate() {
            let coefficients =
                self.coefficients.get([cutoff_hz.at(index), q.at(index)], |controls| {
                    design_two_pole(controls, cx.sample_rate_hz())
                });
            [lows[index], bands[index], highs[index]] = two_pole(&mut state, coefficients, input);
        }
        self.state = state;
        Ok(())
    }
}

#[derive(Default)]
struct ZdfLadder;

impl Filter<2, 3, 4> for ZdfLadder {
    const TICK_CYCLES: usize = 70;

    fn design(&self, [cutoff_hz, q]: [f64; 2], rate_hz: f64) -> [f64; 3] {
        let (gain, feedback) =
            (one_pole_gain(cutoff_hz, rate_hz), (q.clamp(0.5, 25.0) - 0.5) * (4.0 / 24.5));
        [gain, feedback * (1.0 - gain), 1.0 / (1.0 + feedback * gain.powi(4))]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], &[gain, feedback, scale]: &[V; 3], input: V) -> V {
        let stored = ((state[0] * gain + state[1]) * gain + state[2]) * gain + state[3];
        let mut signal = (input - feedback * stored) * scale;
        for stage in state {
            signal = low_pass(stage, gain, signal);
        }
        signal
    }
}

/// Each stage is driven by both of its neighbours, so the four are solved together, last first.
#[derive(Default)]
struct DiodeLadder;

impl Filter<4, 13, 4> for DiodeLadder {
    const TICK_CYCLES: usize = 80;

    fn design(&self, [cutoff_hz, feedback, shape, drive]: [f64; 4], rate_hz: f64) -> [f64; 13] {
        let [rise, run] = warped(cutoff_hz, rate_hz);
        let gain = rise / run;
        // How much of its own state, and of the stage before it, each stage gives out.
        let (mut own, mut coupling) = ([0.0; 4], [0.0; 5]);
        for stage in (0..4).rev() {
            let neighbour = if stage == 0 { gain } else { gain / 2.0 };
            own[stage] = 1.0 / (1.0 + gain - neighbour * coupling[stage + 1]);
            coupling[stage] = neighbour * own[stage];
        }
        let ([o0, o1, o2, o3], [c0, c1, c2, c3, _]) = (own, coupling);
        let is_shaped = f64::from(shape == 1.0 || shape == 2.0);
        let level = if shape == 1.0 { 1.0 / tanh(drive) } else { 1.0 };
        [
            o0,
            o1,
            o2,
            o3,
            c0,
            c1,
            c2,
            c3,
            feedback,
            1.0 / (1.0 + feedback * c0 * c1 * c2 * c3),
            is_shaped,
            drive,
            level,
        ]
    }

    #[inline(always)]
    fn tick<V: Lanes>(state: &mut [V; 4], coefficients: &[V; 13], input: V) -> V {
        let &[o0, o1, o2, o3, c0, c1, c2, c3, feedback, scale, is_shaped, drive, level] =
            coefficients;
        let mut stored = [state[0] * o0, state[1] * o1, state[2] * o2, state[3] * o3];
        let coupling = [c0, c1, c2, c3];
        for stage in (0..3).rev() {
            stored[stage] += coupling[stage] * stored[stage + 1];
        }
        let from_state = ((stored[0] * c1 + stored[1]) * c2 + stored[2]) * c3 + stored[3];
        let mut signal =
            (saturated(input, is_shaped, drive) * level - feedback * from_state) * scale;
        for stage in 0..4 {
            signal = coupling[stage] * signal + stored[stage];
            state[stage] = signal * 2.0 - state[stage];
        }
        signal
    }
}

/// A Sallen-Key filter, after Pirkle, "Virtual analog (VA) Korg35 filter" (2013).
#[derive(Default)]
struct K35<const IS_HIGH_PASS: bool>;

impl<const IS_HIGH_PASS: bool> Filter<4, 8, 4> for K35<IS_HIGH_PASS> {
    const TICK_CYCLES: usize = 60;

    /// Csound limits only an audio-rate Q.
    #[inline(always)]
    fn controls_at(controls: &[Signal; 4], index: usize) -> [f64; 4] {
        let [cutoff_hz, q, shape, drive] = std::array::from_fn(|own| controls[own].at(index));
        [cutoff_hz, if controls[1].is_audio() { q.clamp(1.0, 10.0) } else { q }, shape, drive]
    }

    fn design(&self, [cutoff_hz, q, shape, drive]: [f64; 4], rate_hz: f64) -> [f64; 8] {
        let (gain, boost) = (one_pole_gain(cutoff_hz, rate_hz), 0.01 + 0.199 * q);
        let rest = 1.0 - gain;
        let [second, third] =
            if IS_HIGH_PASS { [-gain * rest, rest] } else { [boost * rest * rest, -rest] };
        [
            gain,
            second,
            third,
            1.0 / (1.0 - boost * gain * rest),
            boost,
            1.0 / boost,
            f64::from(shape == 1.0),
            drive,
        ]
    }

    #[inline(always)]
    fn tick<V: Lanes>(
        [first, second, third, fed_back]: &mut [V; 4],
        coefficients: &[V; 8],
        input: V,
    ) -> V {
        let &[gain, from_second, from_third, scale, boost, level, is_shaped, drive] = coefficients;
        let low = low_pass(first, gain, input);
        let sum = (if IS_HIGH_PASS { input - low } else { low } + *fed_back) * scale;
        let output = if IS_HIGH_PASS {
            let boosted = saturated(sum * boost, is_shaped, drive);
            let high = boosted - low_pass(second, gain, boosted);
            low_pass(third, gain, high);
            boosted
        } else {
            let boosted = low_pass(second, gain, saturated(sum, is_shaped, drive)) * boost;
            low_pass(third, gain, boosted);
            boosted
        };
        *fed_back = from_second * *second + from_third * *third;
        output * level
    }
}
