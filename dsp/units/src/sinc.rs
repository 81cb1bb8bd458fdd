//! Reading and writing a delay line between its samples, with a windowed sinc.

use std::f64::consts::PI;

use crate::approximations::sin;
use crate::delay_line::DelayLine;
use crate::fault::Outcome;
use crate::interpolation::split;
use crate::lanes::{Lanes, Pack};
use crate::memory::{Buffer, Pool};
use crate::wide::stop_auto_vectorising;

const MAX_WIDTH_SAMPLES: usize = 1024;

/// Band-limited interpolation: a sinc under a squared parabola.
#[derive(Clone, Copy, Default)]
struct Sinc {
    half_width: i32,
    curvature: f64,
}

impl Sinc {
    fn new(width_samples: f64) -> Self {
        let half_width =
            ((width_samples / 4.0 + 0.5) as i32).clamp(1, MAX_WIDTH_SAMPLES as i32 / 4) * 2;
        let half = f64::from(half_width);
        let edge = (2.0 * half * 0.85172).powf(-0.89624);
        Self { half_width, curvature: (1.0 - edge) / (half * half) }
    }
}

/// So many weights are worked out and used at a time, so that their divisions overlap the sums.
const STRETCH: usize = 32;

/// A point between the samples of any line, with the weights of those around it. Its work belongs in
/// wide code.
#[derive(Default)]
pub struct SincPoint {
    sinc: Sinc,
    /// The offset of the first sample that it takes in.
    first: isize,
    /// Whether it is as good as on that sample.
    is_whole: bool,
    /// How far it is past the middle sample.
    fraction: f64,
    weights: Buffer<f64>,
    /// The fraction that they are for, since a delay often stands still.
    weighed_for: f64,
}

impl SincPoint {
    /// The width is rounded to a multiple of 4, from 4 to 1024.
    pub fn reset(&mut self, pool: &Pool, width_samples: f64) -> Outcome {
        (self.sinc, self.weighed_for) = (Sinc::new(width_samples), f64::NAN);
        self.weights.reset(pool, 2 * self.sinc.half_width as usize)
    }

    pub fn width_samples(&self) -> usize {
        self.weights.len()
    }

    /// Whether it is as good as on a sample.
    #[inline(always)]
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Puts it so many samples after a line's head.
    #[inline(always)]
    pub fn move_ahead(&mut self, samples: f64) {
        let (whole, fraction) = split(samples);
        (self.is_whole, self.fraction) = (is_nearly_whole(fraction), fraction);
        let step = if self.is_whole { (fraction > 0.5).into() } else { 1 - self.sinc.half_width };
        self.first = whole + step as isize;
    }

    /// Puts it so many samples before the head.
    #[inline(always)]
    pub fn move_back(&mut self, samples: f64) {
        let (whole, fraction) = split(samples);
        (self.is_whole, self.fraction) = (is_nearly_whole(fraction), 1.0 - fraction);
        let step = if self.is_whole { (fraction > 0.5).into() } else { self.sinc.half_width };
        self.first = -whole - step as isize;
    }

    /// Gives `visit` each whole stretch of weights with its number, and returns the rest.
    #[inline(always)]
    fn weigh(&mut self, mut visit: impl FnMut(usize, &[f64; STRETCH])) -> &[f64] {
        let (Sinc { half_width, curvature }, fraction) = (self.sinc, self.fraction);
        let is_stale = std::mem::replace(&mut self.weighed_for, fraction) != fraction;
        let first = f64::from(1 - half_width) - fraction;
        let sine = if is_stale { sin(PI * fraction.min(1.0 - fraction)) / PI } else { 0.0 };
        let (stretches, rest) = self.weights.as_chunks_mut::<STRETCH>();
        let whole_samples = stretches.len() * STRETCH;
        for (number, weights) in stretches.iter_mut().enumerate() {
            if is_stale {
                fill_weights(weights, number * STRETCH, [first, sine, curvature]);
            }
            visit(number, weights);
            stop_auto_vectorising();
        }
        if is_stale {
            fill_weights(rest, whole_samples, [first, sine, curvature]);
        }
        rest
    }

    #[inline(always)]
    pub fn add(&mut self, line: &mut DelayLine, sample: f64) {
        if self.is_whole {
            return line.add(self.first, sample);
        }
        let Some(run) = line.run_mut(self.first, self.weights.len()) else {
            self.weigh(|_, _| {});
            let weights = (self.first..).zip(self.weights.iter());
            return weights.for_each(|(offset, weight)| line.add(offset, sample * weight));
        };
        let (stretches, last) = run.as_chunks_mut::<STRETCH>();
        let rest = self.weigh(
            #[inline(always)]
            |number, weights| {
                stretches[number] = (Pack(stretches[number]) + Pack(*weights) * sample).0
            },
        );
        last.iter_mut().zip(rest).for_each(|(stored, weight)| *stored += weight * sample);
    }

    /// `now` moves the point by so many samples.
    #[inline(always)]
    pub fn read(&mut self, line: &DelayLine, now: isize) -> f64 {
        let first = now + self.first;
        if self.is_whole {
            return line.at(first);
        }
        let Some(run) = line.run(first, self.weights.len()) else {
            self.weigh(|_, _| {});
            return (first..)
                .zip(self.weights.iter())
                .map(|(offset, weight)| line.at(offset) * weight)
                .sum();
        };
        // Several sums, so that no addition waits for the one before.
        let ((stretches, last), mut sums) = (run.as_chunks::<STRETCH>(), Pack::splat(0.0));
        let rest = self.weigh(
            #[inline(always)]
            |number, weights| sums += Pack(stretches[number]) * Pack(*weights),
        );
        let ([last, rest], mut total) =
            ([last.as_chunks::<4>().0, rest.as_chunks().0], Pack::splat(0.0));
        for (index, &sum) in sums.0.as_chunks::<4>().0.iter().enumerate() {
            match (last.get(index), rest.get(index)) {
                (Some(points), Some(weights)) => {
                    total += Pack(sum) + Pack(*points) * Pack(*weights)
                }
                _ if stretches.is_empty() => break,
                _ => total += Pack(sum),
            }
        }
        total.0.iter().sum()
    }
}

/// `skipped` is an even number of weights before these, and `first` the distance of the very first.
#[inline(always)]
fn fill_weights(weights: &mut [f64], skipped: usize, [first, sine, curvature]: [f64; 3]) {
    let skipped = f64::from(skipped as i32);
    for (index, weight) in weights.iter_mut().enumerate() {
        let distance = skipped + f64::from(index as i32) + first;
        let window = 1.0 - distance * distance * curvature;
        *weight = if index % 2 == 0 { sine } else { -sine } * window * window / distance;
    }
}

/// So near a sample the weights would be 0/0.
#[inline(always)]
fn is_nearly_whole(fraction: f64) -> bool {
    fraction * (1.0 - fraction) < 1e-8
}
