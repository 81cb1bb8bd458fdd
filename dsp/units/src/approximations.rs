//! Functions without branches or tables, so that loops over them run as vectors.
//!
//! Each keeps the range and the plain values of what it stands for: a sine is 0 at 0, and never above 1.
//! The series go through Chebyshev's nodes.

use std::f64::consts::{
    FRAC_1_PI, FRAC_1_SQRT_2, FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, PI,
};

use realfft::num_complex::Complex;

use crate::lanes::Lanes;

/// Adding and then subtracting this rounds to a whole number, and leaves it in the low bits between.
pub(crate) const ROUNDER: f64 = 6_755_399_441_055_744.0;

#[inline(always)]
fn polynomial<const TERMS: usize>(x: f64, lowest_first: [f64; TERMS]) -> f64 {
    let mut sum = lowest_first[TERMS - 1];
    for index in (0..TERMS - 1).rev() {
        sum = sum * x + lowest_first[index];
    }
    sum
}

/// The same with its terms in pairs (Estrin's scheme), which halves the wait for the result.
#[inline(always)]
fn eight_terms(x: f64, [a, b, c, d, e, f, g, h]: [f64; 8]) -> f64 {
    let square = x * x;
    let (low, high) = ((a + b * x) + (c + d * x) * square, (e + f * x) + (g + h * x) * square);
    low + high * (square * square)
}

/// Like `clamp`, as two instructions. NaN stays NaN.
#[inline(always)]
pub fn limit(x: f64, bound: f64) -> f64 {
    let below = if x > bound { bound } else { x };
    if below < -bound { -bound } else { below }
}

/// The nearest whole number, for values within 2^51.
#[inline(always)]
pub fn round(x: f64) -> f64 {
    (x + ROUNDER) - ROUNDER
}

/// `e^x - 1`, up to half of `ln 2` either way.
#[inline(always)]
fn small_exp_minus_one(x: f64) -> f64 {
    /// What follows `x + x²/2`, over `x³`.
    const SERIES: [f64; 8] = [
        0.166_666_666_666_483_03,
        0.041_666_666_666_651_364,
        0.008_333_333_353_717_156,
        0.001_388_888_890_587_133_1,
        1.984_120_875_699_198e-4,
        2.480_153_640_908_753_6e-5,
        2.762_510_200_557_826e-6,
        2.761_379_554_338_563_4e-7,
    ];
    let square = x * x;
    (x + 0.5 * square) + (square * x) * eight_terms(x, SERIES)
}

/// 2 to the power of the whole number that [`ROUNDER`] has left in the low bits.
#[inline(always)]
fn power_of_two(shifted: f64) -> f64 {
    f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52)
}

/// `e^x` as a power of two and the rest minus one.
#[inline(always)]
fn split_exp(x: f64) -> (f64, f64) {
    let shifted = x * LOG2_E + ROUNDER;
    (power_of_two(shifted), small_exp_minus_one(x - (shifted - ROUNDER) * LN_2))
}

/// Within 1e-13 of the true value, relatively, between -708 and 708, where it levels off.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    let (power, rest) = split_exp(limit(x, 708.0));
    power * rest + power
}

/// Within 1e-14, relatively, and exact for whole numbers. It is 0 from -1023 down, and infinite from 1024 up.
#[inline(always)]
pub fn exp2(x: f64) -> f64 {
    let x = if x < -1023.0 { -1023.0 } else { limit(x, 1024.0) };
    let shifted = x + ROUNDER;
    power_of_two(shifted) * (1.0 + small_exp_minus_one((x - (shifted - ROUNDER)) * LN_2))
}

/// The logarithm of a size, as a whole number of octaves and the rest in nepers.
#[inline(always)]
fn split_log(size: f64) -> (f64, f64) {
    /// What follows `2s` in `ln((1 + s) / (1 - s))`, over `s³` and in `s²`.
    const SERIES: [f64; 6] = [
        0.666_666_666_666_620_8,
        0.400_000_000_112_065_05,
        0.285_714_241_383_241_6,
        0.222_228_622_801_087_16,
        0.181_401_938_028_659_92,
        0.166_218_171_528_589_28,
    ];
    const ONE: u64 = 1f64.to_bits();
    // With this added, the exponent steps up at the root of two, and not at two.
    let exponent = size.to_bits().wrapping_add(ONE - FRAC_1_SQRT_2.to_bits()) >> 52;
    let near_one = f64::from_bits(size.to_bits().wrapping_add(ONE).wrapping_sub(exponent << 52));
    let octaves = f64::from_bits(ROUNDER.to_bits() | exponent) - (ROUNDER + 1023.0);
    let ratio = (near_one - 1.0) / (near_one + 1.0);
    let ([a, b, c, d, e, f], square) = (SERIES, ratio * ratio);
    let fourth = square * square;
    let series = (a + b * square) + ((c + d * square) + (e + f * square) * fourth) * fourth;
    (octaves, 2.0 * ratio + (ratio * square) * series)
}

/// `usual` where `x` is positive and finite, and else what any logarithm gives.
#[inline(always)]
fn logarithm_or_edge(x: f64, usual: f64) -> f64 {
    let edge = if x == 0.0 { f64::NEG_INFINITY } else { f64::NAN };
    let finite = if x > 0.0 { usual } else { edge };
    if x == f64::INFINITY { x } else { finite }
}

/// Within 1e-14, relatively, for all but subnormal numbers.
#[inline(always)]
pub fn log(x: f64) -> f64 {
    let (octaves, rest) = split_log(x);
    logarithm_or_edge(x, octaves * LN_2 + rest)
}

/// As near as [`log`], and exact for powers of two.
#[inline(always)]
pub fn log2(x: f64) -> f64 {
    let (octaves, rest) = split_log(x);
    logarithm_or_edge(x, octaves + rest * LOG2_E)
}

/// Within 1e-13, relatively, for results from 1e-30 to 1e30. A square root is exact, and so is a whole
/// power below 32 of a number with few digits. With a steady `power`, the optimiser keeps only its branch.
#[inline(always)]
pub fn pow(x: f64, power: f64) -> f64 {
    let shifted = power.abs() + ROUNDER;
    let (is_whole, bits) = (shifted - ROUNDER == power.abs(), shifted.to_bits());
    if is_whole && power.abs() < 32.0 {
        let (mut product, mut factor) = (1.0, x);
        for bit in 0..5 {
            product *= if bits >> bit & 1 == 1 { factor } else { 1.0 };
            factor *= factor;
        }
        if power < 0.0 { 1.0 / product } else { product }
    } else if power == 0.5 {
        x.sqrt()
    } else {
        let size = exp2(power * log2(if is_whole { x.abs() } else { x }));
        let is_negative = is_whole && bits & 1 == 1 && x < 0.0;
        if is_negative { -size } else { size }
    }
}

/// Within 1e-13, relatively.
#[inline(always)]
pub fn tanh(x: f64) -> f64 {
    let (power, rest) = split_exp(2.0 * limit(x, 20.0));
    let exp_minus_one = power * rest + (power - 1.0);
    exp_minus_one / (exp_minus_one + 2.0)
}

/// Within 1e-9 up to 2, within 2e-6 up to 4 and within 2e-5 beyond, for about a third of the cost
/// of [`tanh`]. It is Lambert's continued fraction, cut after ten terms.
#[inline(always)]
pub fn quick_tanh<V: Lanes>(x: V) -> V {
    let x = x.map(
        #[inline(always)]
        |x| limit(x, 6.1),
    );
    let square = x * x;
    // Terms are paired (Estrin's scheme) for a shorter latency, since a filter waits for each result.
    let fourth = square * square;
    let numerator = (fourth * 55.0 + (square * 25_740.0 + 2_837_835.0)) * fourth
        + (square * 91_891_800.0 + 654_729_075.0);
    let denominator = ((square + 1485.0) * fourth + (square * 315_315.0 + 18_918_900.0)) * fourth
        + (square * 310_134_825.0 + 654_729_075.0);
    x * numerator / denominator
}

/// What is left of an angle without so many half turns. It allows for the digits that `PI` lacks.
#[inline(always)]
fn without_half_turns(x: f64, half_turns: f64) -> f64 {
    (x - half_turns * PI) - half_turns * 1.224_646_799_147_353_2e-16
}

/// `sin(x + quarter_turns * π/2)`
#[inline(always)]
fn shifted_sin(x: f64, quarter_turns: f64) -> f64 {
    /// What follows `x`, over `x³` and in `x²`. The last is raised a little, so that a peak reaches the limit.
    const SERIES: [f64; 8] = [
        -0.166_666_666_666_666_66,
        0.008_333_333_333_333_316,
        -1.984_126_984_125_497_4e-4,
        2.755_731_921_916_323_4e-6,
        -2.505_210_761_699_618_2e-8,
        1.605_897_731_246_408_7e-10,
        -7.643_970_296_798_572e-13,
        2.731_6e-15,
    ];
    let shifted = x * FRAC_1_PI + quarter_turns * 0.5 + ROUNDER;
    let rest = without_half_turns(x, (shifted - ROUNDER) - quarter_turns * 0.5);
    let square = rest * rest;
    let sine = limit(rest + (rest * square) * eight_terms(square, SERIES), 1.0);
    f64::from_bits(sine.to_bits() ^ shifted.to_bits() << 63)
}

/// Within 1e-15, plus the rounding error of `x` itself.
#[inline(always)]
pub fn sin(x: f64) -> f64 {
    shifted_sin(x, 0.0)
}

/// As exact as [`sin`].
#[inline(always)]
pub fn cos(x: f64) -> f64 {
    shifted_sin(x, 1.0)
}

/// Within 1e-13, relatively, plus the rounding error of `x` itself.
#[inline(always)]
pub fn tan(x: f64) -> f64 {
    let shifted = x * FRAC_2_PI + ROUNDER;
    let [rise, run] = small_tan_as_ratio(without_half_turns(x, 0.5 * (shifted - ROUNDER)));
    let (rise, run) = if shifted.to_bits() & 1 == 1 { (run, -rise) } else { (rise, run) };
    rise / run
}

/// Up to π/4 either way: Lambert's continued fraction.
#[inline(always)]
fn small_tan_as_ratio(x: f64) -> [f64; 2] {
    let (square, fourth) = (x * x, (x * x) * (x * x));
    [
        x * ((2_027_025.0 - 270_270.0 * square) + fourth * (6930.0 - 36.0 * square)),
        (2_027_025.0 - 945_945.0 * square) + fourth * ((51_975.0 - 630.0 * square) + fourth),
    ]
}

/// A tangent as its numerator and denominator, so that one division can serve a whole formula.
/// It is within 1e-13, relatively, away from its poles.
#[inline(always)]
pub fn tan_as_ratio(x: f64) -> [f64; 2] {
    #[cold]
    fn reduced(x: f64) -> f64 {
        x - round(x * FRAC_1_PI) * PI
    }
    let [rise, run] = small_tan_as_ratio(0.5 * if x.abs() <= FRAC_PI_2 { x } else { reduced(x) });
    [2.0 * rise * run, (run - rise) * (run + rise)]
}

/// `sin(2πx) / x` in `x²`, up to a quarter.
const SINE_OF_CYCLES: [f64; 5] =
    [6.2831852802, -41.3416806133, 81.6024763688, -76.5811726421, 39.7598270686];

/// The cosine and the sine of an angle from -0.5 to 0.5 cycles, within 1e-8.
#[inline(always)]
pub fn cos_sin_of_cycles(cycles: f64) -> [f64; 2] {
    let complement = 0.25 - cycles.abs();
    let folded = (0.25 - complement.abs()).copysign(cycles);
    [
        complement * polynomial(complement * complement, SINE_OF_CYCLES),
        folded * polynomial(folded * folded, SINE_OF_CYCLES),
    ]
}

/// Within 1e-11. It is 0 where both are 0.
#[inline(always)]
pub fn atan2(y: f64, x: f64) -> f64 {
    let octant = Octant::of(y, x);
    octant.unfold(small_atan(octant.slope()))
}

/// The [`atan2`] of each value. Its stages are separate loops, since the turns of a single one would be
/// too long to overlap in the processor.
#[inline(always)]
pub fn angles_of(values: &[Complex<f64>], angles: &mut [f64]) {
    for (angle, value) in angles.iter_mut().zip(values) {
        *angle = Octant::of(value.im, value.re).slope();
    }
    for angle in angles.iter_mut().take(values.len()) {
        *angle = small_atan(*angle);
    }
    for (angle, value) in angles.iter_mut().zip(values) {
        *angle = Octant::of(value.im, value.re).unfold(*angle);
    }
}

/// Up to the tangent of π/8.
#[inline(always)]
fn small_atan(slope: f64) -> f64 {
    /// `atan(x) / x` in `x²`.
    const SERIES: [f64; 7] = [
        0.999_999_999_978_399_2,
        -0.333_333_320_976_191_3,
        0.199_998_838_571_740_4,
        -0.142_815_887_877_638_16,
        0.110_404_893_952_633_81,
        -0.084_561_937_548_787_42,
        0.047_073_498_297_939_24,
    ];
    slope * polynomial(slope * slope, SERIES)
}

/// A point, and how it is folded to within π/8 of the x axis.
#[derive(Clone, Copy)]
struct Octant {
    x: f64,
    y: f64,
    small: f64,
    large: f64,
    is_steep: bool,
    is_past_eighth: bool,
}

impl Octant {
    #[inline(always)]
    fn of(y: f64, x: f64) -> Self {
        let is_steep = y.abs() > x.abs();
        let (small, large) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
        let is_past_eighth = small > large * (std::f64::consts::SQRT_2 - 1.0);
        Self { x, y, small, large, is_steep, is_past_eighth }
    }

    #[inline(always)]
    fn slope(self) -> f64 {
        let Self { small, large, is_past_eighth, .. } = self;
        let (rise, run) =
            if is_past_eighth { (small - large, small + large) } else { (small, large) };
        rise / (run + f64::MIN_POSITIVE)
    }

    #[inline(always)]
    fn unfold(self, angle: f64) -> f64 {
        let angle = angle + if self.is_past_eighth { FRAC_PI_4 } else { 0.0 };
        let angle = if self.is_steep { FRAC_PI_2 - angle } else { angle };
        (if self.x < 0.0 { PI - angle } else { angle }).copysign(self.y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worst(bound: f64, error: impl Fn(f64) -> f64) -> f64 {
        (-20_000..=20_000)
            .map(|step| error(bound * (f64::from(step) + 0.37) / 20_001.0).abs())
            .fold(0.0, f64::max)
    }

    #[test]
    fn each_keeps_its_stated_bound() {
        assert!(worst(708.0, |x| exp(x) / x.exp() - 1.0) < 1e-13);
        for bound in [1e-9, 1.0, 1000.0] {
            assert!(worst(bound, |x| tanh(x) / x.tanh() - 1.0) < 1e-13);
        }
        for (bound, error) in [(2.0, 1e-9), (4.0, 2e-6), (100.0, 2e-5)] {
            assert!(worst(bound, |x| quick_tanh(x) - x.tanh()) < error, "up to {bound}");
        }
        assert!(worst(100.0, |x| sin(x) - x.sin()) < 1e-13);
        assert!(worst(PI, |x| sin(x) - x.sin()) < 1e-15);
        assert!(worst(PI, |x| tan(x) / x.tan() - 1.0) < 1e-13);
        let ratio = |x| tan_as_ratio(x)[0] / tan_as_ratio(x)[1];
        assert!(worst(1.5, |x| ratio(x) / x.tan() - 1.0) < 1e-13);
        assert!(worst(1.5, |x| ratio(x + PI) - x.tan()) < 1e-11);
        assert!(worst(1000.0, |x| exp2(x) / x.exp2() - 1.0) < 1e-14);
        for bound in [1e-9, 1.0, 700.0] {
            assert!(worst(bound, |x| log(x.exp()) / x.exp().ln() - 1.0) < 1e-14);
            assert!(worst(bound, |x| log2(x.exp()) / x.exp().log2() - 1.0) < 1e-14);
        }
        for power in [-40.0f64, -31.0, -2.5, -1.0, 0.1, 0.5, 2.0, 7.3, 31.0, 33.0] {
            let error = |x: f64| pow(x.exp(), power) / x.exp().powf(power) - 1.0;
            assert!(worst(69.0 / power.abs(), error) < 1e-13, "to the power of {power}");
        }
        assert!(worst(100.0, |x| cos(x) - x.cos()) < 1e-13);
        assert!(worst(PI, |angle| atan2(3.0 * angle.sin(), 3.0 * angle.cos()) - angle) < 1e-11);
        assert!(worst(0.5, |x| cos_sin_of_cycles(x)[0] - (2.0 * PI * x).cos()) < 1e-8);
        assert!(worst(0.5, |x| cos_sin_of_cycles(x)[1] - (2.0 * PI * x).sin()) < 1e-8);
        assert_eq!(atan2(0.0, 0.0), 0.0);
    }

    #[test]
    fn sines_reach_one_and_never_pass_it() {
        for half_turns in -50..50 {
            let (peak, sign) = (f64::from(half_turns) * PI, f64::from(1 - 2 * (half_turns & 1)));
            assert_eq!([cos(peak), sin(peak + FRAC_PI_2)], [sign; 2]);
            assert!(worst(1e-7, |x| cos(peak + x)) <= 1.0);
        }
        assert_eq!([sin(0.0), sin(PI), cos(FRAC_PI_2)], [0.0, PI.sin(), FRAC_PI_2.cos()]);
    }

    #[test]
    fn plain_values_and_edges_are_those_of_the_system() {
        let same = |own: f64, system: f64| own == system || own.is_nan() && system.is_nan();
        let bases = [0.0, 1.0, -1.0, 2.0, -2.0, 0.25, 1024.0, f64::INFINITY, f64::NAN];
        for x in bases {
            assert!(same(log2(x), x.log2()), "log2 of {x}");
            for power in [0.0, 1.0, 2.0, 3.0, -1.0, -3.0, 0.5, 32.0, 33.0, -41.0, 2000.0, -2000.0] {
                assert!(same(pow(x, power), x.powf(power)), "{x} to the power of {power}");
            }
        }
        assert_eq!([pow(3.0, 2.0), pow(10.0, 6.0), pow(0.0, 1.5)], [9.0, 1e6, 0.0]);
        assert_eq!([exp(0.0), exp2(-3.0), log(1.0), tan(0.0)], [1.0, 0.125, 0.0, 0.0]);
        assert!(pow(-2.0, 1.5).is_nan());
    }

    #[test]
    fn nan_stays_nan() {
        let functions = [exp, exp2, log, log2, tanh, quick_tanh, sin, cos, tan];
        assert!(functions.iter().all(|function| function(f64::NAN).is_nan()));
    }
}
