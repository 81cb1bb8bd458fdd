//! Reading and writing a delay line between its samples, with a windowed sinc.

use std::f64::consts::PI;

use crate::approximations::sin;
use crate::delay_line::DelayLine;
use crate::fault::Outcome;
use crate::interpolation::split;
use crate::lanes::{Lanes, Pack};
use crate::memory::{Buffer, Pool};
use crate::wide::{Four, stop_auto_vectorising};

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

/// Room for the weights of the samples around one point. Its work belongs in wide code.
#[derive(Default)]
pub struct SincWeights {
    sinc: Sinc,
    weights: Buffer<Four>,
    /// The one for which they were worked out, since a delay often stands still.
    fraction: f64,
}

/// A point between the samples of any line.
pub struct SincPoint<'a> {
    /// The offset of the first sample that it takes in.
    first: isize,
    /// Empty if it is as good as on that sample.
    weights: &'a [Four],
}

impl SincWeights {
    /// The width is rounded to a multiple of 4, from 4 to 1024.
    pub fn reset(&mut self, pool: &Pool, width_samples: f64) -> Outcome {
        (self.sinc, self.fraction) = (Sinc::new(width_samples), f64::NAN);
        self.weights.reset(pool, self.sinc.half_width as usize / 2)
    }

    pub fn width_samples(&self) -> usize {
        self.weights.as_flattened().len()
    }

    /// The point so many samples after a line's head.
    #[inline(always)]
    pub fn ahead(&mut self, samples: f64) -> SincPoint<'_> {
        let (whole, fraction) = split(samples);
        if is_nearly_whole(fraction) {
            return SincPoint { first: whole + isize::from(fraction > 0.5), weights: &[] };
        }
        SincPoint {
            first: whole + 1 - self.sinc.half_width as isize,
            weights: self.around(fraction),
        }
    }

    /// The point so many samples before it.
    #[inline(always)]
    pub fn back(&mut self, samples: f64) -> SincPoint<'_> {
        let (whole, fraction) = split(samples);
        if is_nearly_whole(fraction) {
            return SincPoint { first: -whole - isize::from(fraction > 0.5), weights: &[] };
        }
        SincPoint {
            first: -whole - self.sinc.half_width as isize,
            weights: self.around(1.0 - fraction),
        }
    }

    /// For a point that is `fraction` past the middle sample.
    #[inline(always)]
    fn around(&mut self, fraction: f64) -> &[Four] {
        if std::mem::replace(&mut self.fraction, fraction) != fraction {
            let Sinc { half_width, curvature } = self.sinc;
            let (first, sine) =
                (f64::from(1 - half_width) - fraction, sin(PI * fraction.min(1.0 - fraction)) / PI);
            for (index, weight) in self.weights.as_flattened_mut().iter_mut().enumerate() {
                let distance = f64::from(index as i32) + first;
                let window = 1.0 - distance * distance * curvature;
                *weight = if index % 2 == 0 { sine } else { -sine } * window * window / distance;
            }
        }
        &self.weights
    }
}

/// So near a sample the weights would be 0/0.
#[inline(always)]
fn is_nearly_whole(fraction: f64) -> bool {
    fraction * (1.0 - fraction) < 1e-8
}

impl SincPoint<'_> {
    #[inline(always)]
    pub fn add(&self, line: &mut DelayLine, sample: f64) {
        let weights = self.weights.as_flattened();
        match line.run_mut(self.first, weights.len()) {
            _ if weights.is_empty() => line.add(self.first, sample),
            Some(run) => {
                run.iter_mut().zip(weights).for_each(|(stored, weight)| *stored += weight * sample)
            }
            None => (self.first..)
                .zip(weights)
                .for_each(|(offset, weight)| line.add(offset, sample * weight)),
        }
    }

    /// `now` moves the point by so many samples.
    #[inline(always)]
    pub fn read(&self, line: &DelayLine, now: isize) -> f64 {
        let (first, weights) = (now + self.first, self.weights.as_flattened());
        match line.run(first, weights.len()) {
            _ if weights.is_empty() => line.at(first),
            Some(run) => weighted_sum(run.as_chunks().0, self.weights),
            None => (first..).zip(weights).map(|(offset, weight)| line.at(offset) * weight).sum(),
        }
    }
}

/// It keeps several sums, so that no addition waits for the one before.
#[inline(always)]
fn weighted_sum(points: &[Four], weights: &[Four]) -> f64 {
    const SUMS: usize = 32;
    let ((points, last_points), (weights, last_weights)) =
        (points.as_flattened().as_chunks::<SUMS>(), weights.as_flattened().as_chunks::<SUMS>());
    let mut sums = Pack::<SUMS>::splat(0.0);
    for (points, weights) in points.iter().zip(weights) {
        sums += Pack(*points) * Pack(*weights);
        stop_auto_vectorising();
    }
    let [last_points, last_weights] = [last_points.as_chunks::<4>().0, last_weights.as_chunks().0];
    let mut total = Pack::splat(0.0);
    for (index, &sum) in sums.0.as_chunks::<4>().0.iter().enumerate() {
        let sum = Pack(sum);
        match (last_points.get(index), last_weights.get(index)) {
            (Some(points), Some(weights)) => total += sum + Pack(*points) * Pack(*weights),
            _ if points.is_empty() => break,
            _ => total += sum,
        }
    }
    total.0.iter().sum()
}
