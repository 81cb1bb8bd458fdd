//! The sliding DFT, which gives a frame for every sample: Bradford, Dobson and ffitch, "The sliding
//! phase vocoder" (2007).

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_runtime::values::{Analysis, Bin};
use endop_units::approximations::{atan2, cos_sin_of_cycles, round};
use endop_units::fft::Complex;

/// The bins that a window reaches on each side.
const REACH: usize = 2;

/// A window as the weights of a bin, its neighbours and theirs.
fn weights(window_type: i32) -> [f64; 3] {
    let [level, first, second] = match window_type {
        0 => [0.54, 0.46, 0.0],
        1 => [0.5, 0.5, 0.0],
        4 => [0.42, 0.5, 0.08],
        5 => [7938.0 / 18608.0, 9240.0 / 18608.0, 1430.0 / 18608.0],
        6 => [0.375, 0.5, 0.125],
        7 => [0.44959, 0.49364, 0.05677],
        8 => [0.42323, 0.4973406, 0.0782793],
        _ => [1.0, 0.0, 0.0],
    };
    [level, -first / 2.0, second / 2.0]
}

#[derive(Default)]
pub struct SlidingAnalyser {
    weights: [f64; 3],
    recent: Buffer<f64>,
    oldest: usize,
    /// With [`REACH`] mirrored bins at each end.
    values: Buffer<Complex>,
    turns: Buffer<Complex>,
    phases: Buffer<f64>,
}

impl SlidingAnalyser {
    pub fn reset(&mut self, pool: &Pool, analysis: Analysis) -> Outcome {
        (self.weights, self.oldest) = (weights(analysis.window_type), 0);
        self.recent.reset(pool, analysis.fft_size)?;
        self.values.reset(pool, analysis.bins() + 2 * REACH)?;
        self.turns.reset(pool, analysis.bins())?;
        for (number, turn) in self.turns.iter_mut().enumerate() {
            *turn = Complex::cis(TAU * number as f64 / analysis.fft_size as f64);
        }
        self.phases.reset(pool, analysis.bins())
    }

    pub fn analyse(&mut self, input: &[f64], frames: &mut [Bin], sample_rate_hz: f64) {
        let (len, bins, [own, near, far]) = (self.recent.len(), self.phases.len(), self.weights);
        let (values, turns, phases) = (&mut self.values[..], &self.turns[..], &mut self.phases[..]);
        for (&sample, frame) in input.iter().zip(frames.chunks_exact_mut(bins)) {
            let change = sample - std::mem::replace(&mut self.recent[self.oldest], sample);
            self.oldest = if self.oldest + 1 == len { 0 } else { self.oldest + 1 };
            let cycles_per_bin = 1.0 / len as f64;
            wide(
                #[inline(always)]
                || {
                    for (value, turn) in values[REACH..].iter_mut().zip(turns) {
                        *value = (*value + change) * turn;
                    }
                    for step in 1..=REACH {
                        values[REACH - step] = values[REACH + step].conj();
                        values[REACH + bins - 1 + step] = values[REACH + bins - 1 - step].conj();
                    }
                    let around = values.windows(2 * REACH + 1);
                    for (number, ((bin, phase), x)) in
                        frame.iter_mut().zip(phases.iter_mut()).zip(around).enumerate()
                    {
                        let value = x[2] * own + (x[1] + x[3]) * near + (x[0] + x[4]) * far;
                        let (angle, centre) =
                            (atan2(value.im, value.re), f64::from(number as i32) * cycles_per_bin);
                        let deviation =
                            (angle - std::mem::replace(phase, angle)) * (1.0 / TAU) - centre;
                        let deviation = deviation - round(deviation);
                        let deviation = if deviation == -0.5 { 0.5 } else { deviation };
                        let amp = (value.re * value.re + value.im * value.im).sqrt();
                        *bin = Bin {
                            amp: amp as f32,
                            hz: ((deviation + centre) * sample_rate_hz) as f32,
                        };
                    }
                },
            )
        }
    }
}

/// The sample in the middle of the window, from a bank of oscillators.
pub fn synthesise(frame: &[Bin], phases_cycles: &mut [f64], sample_seconds: f64) -> f64 {
    const GROUP: usize = 64;
    let partial = |number: usize, phases: &[f64]| {
        f64::from(frame[number].amp) * cos_sin_of_cycles(phases[number])[0]
    };
    let mut sums = [0.0; GROUP];
    wide(
        #[inline(always)]
        || {
            for (bins, phases) in frame.chunks(GROUP).zip(phases_cycles.chunks_mut(GROUP)) {
                for ((bin, phase), sum) in bins.iter().zip(phases).zip(&mut sums) {
                    let cycles = *phase + f64::from(bin.hz) * sample_seconds;
                    *phase = cycles - round(cycles);
                    *sum += f64::from(bin.amp) * cos_sin_of_cycles(*phase)[0];
                }
            }
        },
    );
    let alternating = sums.chunks_exact(2).map(|pair| pair[0] - pair[1]).sum::<f64>();
    // The end bins count once, and Csound subtracts the last whatever its number.
    let last = frame.len() - 1;
    let surplus = partial(0, phases_cycles)
        + partial(last, phases_cycles) * if last.is_multiple_of(2) { 3.0 } else { -1.0 };
    (2.0 * alternating - surplus) / (2 * last) as f64
}
