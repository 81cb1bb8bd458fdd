//! Interpolation with a windowed sinc.

use std::f64::consts::PI;

use crate::approximations::sin;
use crate::interpolation::weighted_sum;
use crate::wide::wide;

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
    /// The value `fraction` of the way from `point(0)` to `point(1)`.
    #[inline(always)]
    pub fn read(&self, fraction: f64, point: impl Fn(i64) -> f64) -> f64 {
        let (first, mut sum) = (1 - self.half_points, 0.0);
        let mut points = [0.0; 32];
        for start in (first..=self.half_points).step_by(points.len()) {
            let points = &mut points[..(self.half_points + 1 - start).min(32) as usize];
            points.iter_mut().zip(start..).for_each(|(own, offset)| *own = point(offset));
            sum += self.weigh(points, start as f64 - fraction);
        }
        sum / PI
    }

    fn weigh(&self, points: &[f64], first_distance: f64) -> f64 {
        let (radians, curve_per_point) = (PI * self.cutoff, self.curve_per_point);
        wide(
            #[inline(always)]
            move || {
                weighted_sum(
                    points,
                    #[inline(always)]
                    |index| {
                        let distance = first_distance + f64::from(index as i32);
                        let window = 1.0 - distance * distance * curve_per_point;
                        let sinc = sin(distance * radians) / distance;
                        (if distance.abs() < 1e-5 { radians } else { sinc }) * window * window
                    },
                )
            },
        )
    }
}
