//! Interpolation with a windowed sinc.

use std::f64::consts::PI;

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
    /// Twice the cosine of the sinc's angle from one point to the next.
    recurrence: f64,
}

impl SincWindow {
    /// `points` is rounded to a multiple of 4.
    pub fn new(points: f64) -> Self {
        let points = ((points + 2.5) as usize & !3).clamp(8, MAX_POINTS);
        // The curve that Csound's impulse responses show at each size.
        let curve = 1.0 - (0.85172 * points as f64).powf(-0.89624);
        Self { half_points: points as i64 / 2, curve }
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
            recurrence: 2.0 * (PI * cutoff).cos(),
        }
    }
}

impl SincKernel {
    /// The value `fraction` of the way from `point(0)` to `point(1)`.
    #[inline(always)]
    pub fn read(&self, fraction: f64, point: impl Fn(i64) -> f64) -> f64 {
        let (first, radians) = (1 - self.half_points, PI * self.cutoff);
        let start = first as f64 - fraction;
        let (mut last_sine, mut sine) = (((start - 1.0) * radians).sin(), (start * radians).sin());
        let mut sum = 0.0;
        for offset in first..=self.half_points {
            let distance = offset as f64 - fraction;
            let window = 1.0 - distance * distance * self.curve_per_point;
            let sinc = if distance.abs() < 1e-5 { radians } else { sine / distance };
            sum += point(offset) * sinc * window * window;
            (last_sine, sine) = (sine, self.recurrence * sine - last_sine);
        }
        sum / PI
    }
}
