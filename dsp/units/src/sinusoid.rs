//! Detects a table that holds a sine wave, which is quicker to compute with SIMD than to look up.

use std::f64::consts::TAU;

use crate::approximations::{cos, round};
use crate::lanes::Pack;
use crate::wide::{Four, Fusing, change_by_fours, combine_by_fours, four};

/// With this many points, straight lines between them are within 3e-7 of the curve.
const FEWEST_POINTS: usize = 4096;
/// `sin(2πx)` is `x (4 + (1/16 - x²) series(x²))` within 1e-8, up to a quarter. That form is exactly 0 at 0
/// and exactly 1 at the peak, and rises all the way there.
const SERIES: [f64; 4] = [36.530_963_198_9, -76.970_918_210_2, 74.064_723_235_1, -39.312_690_054_3];
/// So small a part of the amplitude is a point's rounding error, and counts as 0.
const ROUNDING: f64 = 1e-12;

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
        let swing = (points[0] - points[len / 2]).hypot(points[len / 4] - points[3 * len / 4]);
        let cleaned = |part: f64| if part.abs() < ROUNDING * swing { 0.0 } else { part };
        let centre = cleaned((points[0] + points[len / 2]) / 2.0);
        let (cosine, sine) = (cleaned(points[0] - centre), cleaned(points[len / 4] - centre));
        let (amplitude, peak_cycles) = (cosine.hypot(sine), sine.atan2(cosine) / TAU);
        let fits = |(index, point): (usize, &f64)| {
            let curve = centre + amplitude * cos(TAU * (index as f64 / len as f64 - peak_cycles));
            (point - curve).abs() < 1e-9 * amplitude
        };
        if !points.iter().enumerate().all(fits) {
            return None;
        }
        // A peak between two points would lie outside the table's range.
        let (least, most) = points
            .iter()
            .fold((centre, centre), |(least, most), &point| (point.min(least), point.max(most)));
        Some(Self { centre, amplitude: (most - centre).min(centre - least), peak_cycles })
    }

    /// Turns what [`from_zero_crossing`] gives into the curve's values. The two are separate loops,
    /// since the turns of a single one would be too long to overlap in the processor.
    #[inline(always)]
    fn shape(self, angles: &mut [Four], fusing: Fusing) {
        let [a, b, c, d] = SERIES;
        change_by_fours(
            angles,
            #[inline(always)]
            |angles| {
                Pack(four!(|lane| {
                    let angle = angles.0[lane];
                    let square = angle * angle;
                    let series = fusing.mul_add(fusing.mul_add(square, d, c), square, b);
                    let series = fusing.mul_add(series, square, a);
                    let sine = angle * fusing.mul_add(0.0625 - square, series, 4.0);
                    fusing.mul_add(sine, self.amplitude, self.centre)
                }))
            },
        );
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
                Pack(four!(|lane| from_zero_crossing(cycles[lane], fusing)))
            },
        );
        scaled.shape(out, fusing);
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
                Pack(four!(|lane| from_zero_crossing(cycles[lane], fusing)))
            },
        );
        self.shape(out, fusing);
    }
}

/// For so many cycles after a peak, the angle within a quarter of a cycle that has the same sine.
#[inline(always)]
fn from_zero_crossing(cycles: f64, fusing: Fusing) -> f64 {
    // A processor that can fuse can also round in one instruction.
    let whole = if fusing.is_present() { cycles.round_ties_even() } else { round(cycles) };
    0.25 - (cycles - whole).abs()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(len: usize, curve: impl Fn(f64) -> f64) -> Vec<f64> {
        (0..=len).map(|index| curve(TAU * index as f64 / len as f64)).collect()
    }

    #[test]
    fn it_follows_the_curve_and_stays_inside_its_peaks() {
        let curve = |angle: f64| 0.5 + 0.5 * (angle + 1000.0 * TAU / 4096.0).sin();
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
    fn it_keeps_the_zeros_and_the_peaks_exactly() {
        let read = |curve: fn(f64) -> f64, steps: [f64; 2], gain: f64| {
            let mut out = vec![[0.0; 4]; 1000];
            let sinusoid = Sinusoid::through(&points(16_384, curve)).unwrap();
            sinusoid.fill(&mut out, steps, gain, Fusing::BASELINE);
            out.concat()
        };
        let window = |angle: f64| 0.5 + 0.5 * (angle + 0.75 * TAU).sin();
        assert_eq!(read(f64::sin, [0.0, 0.25], 0.3)[..4], [0.0, 0.3, 0.0, -0.3]);
        assert_eq!(read(window, [0.0, 0.25], 1.0)[..4], [0.0, 0.5, 1.0, 0.5]);
        for step in [1e-17, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7] {
            assert!(read(f64::sin, [0.25, step], 0.3).iter().all(|&value| value <= 0.3));
            assert!(read(window, [0.0, step], 0.3).iter().all(|&value| value >= 0.0));
        }
    }

    #[test]
    fn other_shapes_and_coarse_sines_are_not_taken_for_one() {
        assert_eq!(Sinusoid::through(&points(2048, f64::sin)), None);
        assert_eq!(Sinusoid::through(&points(4096, |_| 0.0)), None);
        assert_eq!(Sinusoid::through(&points(4096, |x| x.sin() + 1e-6 * (4.0 * x).sin())), None);
    }
}
