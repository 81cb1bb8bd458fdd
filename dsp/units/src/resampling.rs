//! Interpolation with a windowed sinc.

use std::f64::consts::PI;

use crate::approximations::sin;
use crate::lanes::{Lanes, Pack};
use crate::sinc::weighted_sum;
use crate::wide::change_by_fours;

const MAX_POINTS: usize = 1024;

/// The window `(1 - curve * x²)²` for `x` from -1 to 1.
#[derive(Clone, Copy)]
pub struct SincWindow {
    half_points: i64,
    curve: f64,
}

/// A window with a cutoff.
pub struct SincKernel {
    half_points: i64,
    curve_per_point: f64,
    cutoff: f64,
}

impl SincWindow {
    /// `points` is rounded to a multiple of 4.
    pub fn new(points: f64) -> Self {
        let points = ((points + 2.5) as usize & !3).clamp(8, MAX_POINTS);
        // The curve that Csound's impulse responses show at each size.
        let curve = 1.0 - (0.85172 * points as f64).powf(-0.89624);
        Self { half_points: points as i64 / 2, curve }
    }

    /// About what a sample costs, in steps of the budget.
    pub fn steps(self) -> usize {
        4 * self.half_points as usize
    }

    /// A `speed` above 1 lowers the cutoff, so that reading the points that fast does not alias.
    pub fn kernel(self, speed: f64) -> SincKernel {
        let (half_points, cutoff) = (self.half_points as f64, 1.0 / speed.max(1.0));
        // The window closes further when its edge falls inside a lobe of the sinc.
        let lobe = if speed > 1.0 { (half_points / speed).fract() } else { 0.0 };
        let curve = self.curve + (1.0 - self.curve) * 4.0 * lobe * (1.0 - lobe);
        SincKernel {
            half_points: self.half_points,
            curve_per_point: curve / (half_points * half_points),
            cutoff,
        }
    }
}

impl SincKernel {
    /// The value `fraction` of the way from `point(0)` to `point(1)`. `run` gives the points from an
    /// offset on, where they lie together. It belongs in wide code.
    #[inline(always)]
    pub fn read<'a>(
        &self,
        fraction: f64,
        point: impl Fn(i64) -> f64,
        run: impl Fn(i64) -> &'a [f64],
    ) -> f64 {
        const STRETCH: usize = 32;
        let (radians, mut start, mut sum) = (PI * self.cutoff, 1 - self.half_points, 0.0);
        let (mut gathered, mut weights) = ([0.0; STRETCH], [0.0; STRETCH]);
        while start <= self.half_points {
            let count = ((self.half_points + 1 - start) as usize).min(STRETCH);
            let points = run(start).get(..count).unwrap_or_else(|| {
                gathered
                    .iter_mut()
                    .zip(start..)
                    .take(count)
                    .for_each(|(own, offset)| *own = point(offset));
                &gathered[..count]
            });
            let (first_distance, weights) =
                (start as f64 - fraction, weights[..count].as_chunks_mut().0);
            let mut indices = Pack([0.0, 1.0, 2.0, 3.0]);
            change_by_fours(
                weights,
                #[inline(always)]
                |_| {
                    let distances = indices + first_distance;
                    indices = indices + 4.0;
                    let windows = Pack::splat(1.0) - distances * distances * self.curve_per_point;
                    let sincs = (distances * radians).map(sin) / distances;
                    Pack::select(distances.abs().less(1e-5), radians, sincs) * windows * windows
                },
            );
            sum += weighted_sum(points.as_chunks().0, weights);
            start += STRETCH as i64;
        }
        sum / PI
    }
}
