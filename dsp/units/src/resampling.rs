//! Interpolation with a windowed sinc.

use std::f64::consts::PI;

use arrayvec::ArrayVec;

use crate::approximations::sin;
use crate::lanes::{Lanes, Pack};
use crate::wide::{Four, stop_auto_vectorising};

const MAX_POINTS: usize = 1024;
/// The points that are weighed and summed together.
const STRETCH: usize = 32;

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
    weights: ArrayVec<f64, MAX_POINTS>,
    /// The one for which the weights were worked out. At a whole speed it stays the same.
    fraction: f64,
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
    #[inline(always)]
    pub fn kernel(self, speed: f64) -> SincKernel {
        let (half_points, cutoff) = (self.half_points as f64, 1.0 / speed.max(1.0));
        // The window closes further when its edge falls inside a lobe of the sinc.
        let lobe = if speed > 1.0 { (half_points / speed).fract() } else { 0.0 };
        let curve = self.curve + (1.0 - self.curve) * 4.0 * lobe * (1.0 - lobe);
        SincKernel {
            half_points: self.half_points,
            curve_per_point: curve / (half_points * half_points),
            cutoff,
            weights: ArrayVec::new(),
            fraction: f64::NAN,
        }
    }
}

impl SincKernel {
    /// The value `fraction` of the way from `point(0)` to `point(1)`. `run` gives the points from an
    /// offset on, where they lie together. It belongs in wide code.
    #[inline(always)]
    pub fn read<'a>(
        &mut self,
        fraction: f64,
        point: impl Fn(i64) -> f64,
        run: impl Fn(i64) -> &'a [f64],
    ) -> f64 {
        if std::mem::replace(&mut self.fraction, fraction) != fraction {
            self.weigh();
        }
        let (mut gathered, mut sum) = ([0.0; STRETCH], 0.0);
        let starts = (1 - self.half_points..).step_by(STRETCH);
        for (weights, start) in self.weights.chunks(STRETCH).zip(starts) {
            let points = run(start).get(..weights.len()).unwrap_or_else(|| {
                let gathered = &mut gathered[..weights.len()];
                gathered.iter_mut().zip(start..).for_each(|(own, offset)| *own = point(offset));
                gathered
            });
            sum += short_weighted_sum(points.as_chunks().0, weights.as_chunks().0);
        }
        sum / PI
    }

    #[inline(always)]
    fn weigh(&mut self) {
        let Self { half_points, curve_per_point, cutoff, fraction, .. } = *self;
        self.weights.extend((self.weights.len()..2 * half_points as usize).map(|_| 0.0));
        let (radians, starts) = (PI * cutoff, (1 - half_points..).step_by(STRETCH));
        for (weights, start) in self.weights.chunks_mut(STRETCH).zip(starts) {
            for (index, weight) in weights.iter_mut().enumerate() {
                let distance = f64::from(index as i32) + (start as f64 - fraction);
                let window = 1.0 - distance * distance * curve_per_point;
                let sinc = sin(distance * radians) / distance;
                *weight = if distance.abs() < 1e-5 { radians } else { sinc } * window * window;
            }
        }
    }
}

#[inline(always)]
fn short_weighted_sum(points: &[Four], weights: &[Four]) -> f64 {
    let mut sums = Pack::splat(0.0);
    for (points, weights) in points.iter().zip(weights) {
        sums += Pack(*points) * Pack(*weights);
        stop_auto_vectorising();
    }
    sums.0.iter().sum()
}
