//! Functions without branches or tables, so that loops over them run as vectors.

use std::f64::consts::{FRAC_1_PI, FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, PI};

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

/// 1/n! for n = first, first + stride and so on, with the signs alternating if `sign` is -1.
const fn taylor<const TERMS: usize>(first: usize, stride: usize, sign: f64) -> [f64; TERMS] {
    let (mut terms, mut factorial, mut n, mut index, mut signed) = ([0.0; TERMS], 1.0, 0, 0, 1.0);
    while index < TERMS {
        if n == first + index * stride {
            terms[index] = signed / factorial;
            (index, signed) = (index + 1, signed * sign);
        }
        n += 1;
        factorial *= n as f64;
    }
    terms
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

/// `e^x` as a power of two and the rest minus one.
#[inline(always)]
fn split_exp(x: f64) -> (f64, f64) {
    let shifted = x * LOG2_E + ROUNDER;
    let rest = x - (shifted - ROUNDER) * LN_2;
    (
        f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52),
        rest * polynomial(rest, const { taylor::<11>(1, 1, 1.0) }),
    )
}

/// Within 1e-13 of the true value, relatively, between -708 and 708, where it levels off.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    let (power, rest) = split_exp(limit(x, 708.0));
    power * rest + power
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

/// `sin(x + quarter_turns * π/2)`
#[inline(always)]
fn shifted_sin(x: f64, quarter_turns: f64) -> f64 {
    let shifted = x * FRAC_1_PI + quarter_turns * 0.5 + ROUNDER;
    let rest = x - ((shifted - ROUNDER) - quarter_turns * 0.5) * PI;
    let sine = rest * polynomial(rest * rest, const { taylor::<9>(1, 2, -1.0) });
    f64::from_bits(sine.to_bits() ^ shifted.to_bits() << 63)
}

/// Within 1e-13, plus the rounding error of `x` itself.
#[inline(always)]
pub fn sin(x: f64) -> f64 {
    shifted_sin(x, 0.0)
}

/// As exact as [`sin`].
#[inline(always)]
pub fn cos(x: f64) -> f64 {
    shifted_sin(x, 1.0)
}

/// A tangent as its numerator and denominator, so that one division can serve a whole formula.
/// It is within 1e-13, relatively, away from its poles: Lambert's continued fraction of half the angle.
#[inline(always)]
pub fn tan_as_ratio(x: f64) -> [f64; 2] {
    #[cold]
    fn reduced(x: f64) -> f64 {
        x - round(x * FRAC_1_PI) * PI
    }
    let half = 0.5 * if x.abs() <= FRAC_PI_2 { x } else { reduced(x) };
    let (square, fourth) = (half * half, (half * half) * (half * half));
    let rise = half * ((2_027_025.0 - 270_270.0 * square) + fourth * (6930.0 - 36.0 * square));
    let run = (2_027_025.0 - 945_945.0 * square) + fourth * ((51_975.0 - 630.0 * square) + fourth);
    [2.0 * rise * run, (run - rise) * (run + rise)]
}

/// `sin(2πx) / x` in `x²`, through Chebyshev's nodes up to a quarter.
pub const SINE_OF_CYCLES: [f64; 5] =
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
    /// `atan(x) / x` in `x²`, through Chebyshev's nodes up to the tangent of π/8.
    const SERIES: [f64; 7] = [
        0.999_999_999_978_399_2,
        -0.333_333_320_976_191_3,
        0.199_998_838_571_740_4,
        -0.142_815_887_877_638_16,
        0.110_404_893_952_633_81,
        -0.084_561_937_548_787_42,
        0.047_073_498_297_939_24,
    ];
    let is_steep = y.abs() > x.abs();
    let (small, large) = if is_steep { (x.abs(), y.abs()) } else { (y.abs(), x.abs()) };
    let is_past_eighth = small > large * (std::f64::consts::SQRT_2 - 1.0);
    let (rise, run) = if is_past_eighth { (small - large, small + large) } else { (small, large) };
    let slope = rise / (run + f64::MIN_POSITIVE);
    let angle =
        slope * polynomial(slope * slope, SERIES) + if is_past_eighth { FRAC_PI_4 } else { 0.0 };
    let angle = if is_steep { FRAC_PI_2 - angle } else { angle };
    (if x < 0.0 { PI - angle } else { angle }).copysign(y)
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
        let tan = |x| tan_as_ratio(x)[0] / tan_as_ratio(x)[1];
        assert!(worst(1.5, |x| tan(x) / x.tan() - 1.0) < 1e-13);
        assert!(worst(1.5, |x| tan(x + PI) - x.tan()) < 1e-11);
        assert!(worst(100.0, |x| cos(x) - x.cos()) < 1e-13);
        assert!(worst(PI, |angle| atan2(3.0 * angle.sin(), 3.0 * angle.cos()) - angle) < 1e-11);
        assert!(worst(0.5, |x| cos_sin_of_cycles(x)[0] - (2.0 * PI * x).cos()) < 1e-8);
        assert!(worst(0.5, |x| cos_sin_of_cycles(x)[1] - (2.0 * PI * x).sin()) < 1e-8);
        assert_eq!(atan2(0.0, 0.0), 0.0);
    }

    #[test]
    fn nan_stays_nan() {
        assert!(
            [exp, tanh, quick_tanh, sin, cos].iter().all(|function| function(f64::NAN).is_nan())
        );
    }
}
