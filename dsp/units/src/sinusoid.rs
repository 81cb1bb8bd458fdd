//! Detects a table that holds a sine wave, which is quicker to compute with SIMD than to look up.

use std::f64::consts::TAU;

use crate::approximations::{SINE_OF_CYCLES, cos, round};
use crate::lanes::Pack;
use crate::wide::{Four, Fusing, change_by_fours, combine_by_fours, four};

/// With this many points, straight lines between them are within 3e-7 of the curve.
const FEWEST_POINTS: usize = 4096;
/// Keeps the approximation's error from taking a peak past the points' own.
const HEADROOM: f64 = 1.0 - 1e-8;

/// One cycle of a cosine.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sinusoid {
    centre: f64,
    amplitude: f64,
    peak_cycles: f64,
}

impl Sinusoid {
    /// The curve that the points of a cycle and their guard point lie on, if there is one.
    pub fn through(points: &[f64]) -> Option<Self> {
        let len =
            points.len().checked_sub(1).filter(|&len| len >= FEWEST_POINTS && len % 4 == 0)?;
        let centre = (points[0] + points[len / 2]) / 2.0;
        let (cosine, sine) = (points[0] - centre, points[len / 4] - centre);
        let (amplitude, peak_cycles) = (cosine.hypot(sine), sine.atan2(cosine) / TAU);
        let fits = |(index, point): (usize, &f64)| {
            let curve = centre + amplitude * cos(TAU * (index as f64 / len as f64 - peak_cycles));
            (point - curve).abs() < 1e-9 * amplitude
        };
        let found = Self { centre, amplitude: amplitude * HEADROOM, peak_cycles };
        points.iter().enumerate().all(fits).then_some(found)
    }

    #[inline(always)]
    fn after_peak(self, cycles: f64, fusing: Fusing) -> f64 {
        let [a, b, c, d, e] = SINE_OF_CYCLES;
        let angle = 0.25 - (cycles - round(cycles)).abs();
        let square = angle * angle;
        let fourth = square * square;
        let high = fusing.mul_add(fourth, e, fusing.mul_add(square, d, c));
        let series = fusing.mul_add(high, fourth, fusing.mul_add(square, b, a));
        fusing.mul_add(angle * self.amplitude, series, self.centre)
    }

    /// Reads on from `first_cycles` in equal steps, and scales what it reads.
    #[inline(always)]
    pub fn fill(
        self,
        out: &mut [Four],
        [first_cycles, step_cycles]: [f64; 2],
        gain: f64,
        fusing: Fusing,
    ) {
        let scaled = Self { centre: self.centre * gain, amplitude: self.amplitude * gain, ..self };
        let (first_cycles, mut steps) =
            (first_cycles - self.peak_cycles, Pack([0.0, 1.0, 2.0, 3.0]));
        change_by_fours(
            out,
            #[inline(always)]
            |_| {
                let cycles = four!(|lane| fusing.mul_add(steps.0[lane], step_cycles, first_cycles));
                steps = steps + 4.0;
                Pack(four!(|lane| scaled.after_peak(cycles[lane], fusing)))
            },
        );
    }

    /// Reads at `(position + offset) * cycles_each`.
    #[inline(always)]
    pub fn read(
        self,
        out: &mut [Four],
        positions: &[Four],
        [offset, cycles_each]: [f64; 2],
        fusing: Fusing,
    ) {
        let first_cycles = offset * cycles_each - self.peak_cycles;
        combine_by_fours(
            out,
            positions,
            #[inline(always)]
            |_, positions| {
                let cycles =
                    four!(|lane| fusing.mul_add(positions.0[lane], cycles_each, first_cycles));
                Pack(four!(|lane| self.after_peak(cycles[lane], fusing)))
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(len: usize, curve: impl Fn(f64) -> f64) -> Vec<f64> {
        (0..=len).map(|index| curve(TAU * index as f64 / len as f64)).collect()
    }

    #[test]
    fn it_follows_the_curve_and_stays_inside_its_peaks() {
        let curve = |angle: f64| 0.5 + 0.5 * (angle + 1.0).sin();
        let mut out = vec![0.0; 100_000];
        Sinusoid::through(&points(4096, curve)).unwrap().fill(
            out.as_chunks_mut().0,
            [0.1, 1e-5],
            1.0,
            Fusing::BASELINE,
        );
        for (index, value) in out.into_iter().enumerate() {
            assert!((value - curve(TAU * (0.1 + 1e-5 * index as f64))).abs() < 2e-8);
            assert!((0.0..=1.0).contains(&value));
        }
    }

    #[test]
    fn other_shapes_and_coarse_sines_are_not_taken_for_one() {
        assert_eq!(Sinusoid::through(&points(2048, f64::sin)), None);
        assert_eq!(Sinusoid::through(&points(4096, |_| 0.0)), None);
        assert_eq!(Sinusoid::through(&points(4096, |x| x.sin() + 1e-6 * (4.0 * x).sin())), None);
    }
}
