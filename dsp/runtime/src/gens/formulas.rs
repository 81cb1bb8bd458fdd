//! The GEN routines that draw a function from its formula.

use std::f64::consts::TAU;

use endop_units::fault::{Outcome, require};
use endop_units::memory::Buffer;

use super::TableFill;

/// Abramowitz and Stegun, formula 9.8.1. It is exact up to 3.75, and Csound uses it beyond that too.
const BESSEL_COEFFICIENTS: [f64; 7] =
    [1.0, 3.515_622_9, 3.089_942_4, 1.206_749_2, 0.265_973_2, 0.036_076_8, 0.004_581_3];

fn evaluate(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
}

fn plot(fill: TableFill, from: f64, to: f64, function: impl Fn(f64) -> f64) -> Outcome {
    let step = (to - from) / fill.len() as f64;
    fill.points
        .iter_mut()
        .enumerate()
        .for_each(|(index, point)| *point = function(from + index as f64 * step));
    Ok(())
}

pub(super) fn polynomial(fill: TableFill) -> Outcome {
    require!(fill.arguments.len() >= 3, "GEN03 needs an interval and a coefficient");
    fill.expect_bounded(fill.arguments.len())?;
    let (from, to, coefficients) = (fill.arguments[0], fill.arguments[1], &fill.arguments[2..]);
    require!(from < to, "the interval must run upwards");
    // As in Csound, the points lie a whole number of steps from 0.
    let step = (to - from) / fill.len() as f64;
    let start = (from / step).trunc() * step;
    plot(fill, start, start + to - from, |x| evaluate(coefficients, x))
}

/// Sums Chebyshev polynomials of `kind` 1 or 2 by Clenshaw's recurrence.
fn chebyshev(fill: TableFill, kind: u8, terms: usize, weight: impl Fn(usize) -> f64) -> Outcome {
    require!(terms > 0, "an interval, an amplitude and a strength are needed");
    let (interval, amplitude) = (fill.arguments[0], fill.arguments[1]);
    require!(
        interval > 0.0 && amplitude > 0.0,
        "the interval and the amplitude must be above zero"
    );
    fill.expect_bounded(terms)?;
    plot(fill, -interval / amplitude, interval / amplitude, |x| {
        let (first, second) = (1..terms)
            .rev()
            .fold((0.0, 0.0), |(next, after), term| (weight(term) + 2.0 * x * next - after, next));
        // Csound halves the constant term of the first kind.
        if kind == 1 {
            weight(0) / 2.0 + x * first - second
        } else {
            weight(0) + 2.0 * x * first - second
        }
    })
}

pub(super) fn chebyshev_of_kind<const KIND: u8>(fill: TableFill) -> Outcome {
    let strengths = fill.arguments.get(2..).unwrap_or_default();
    chebyshev(fill, KIND, strengths.len(), |term| strengths[term])
}

/// `IS_SECOND` draws the table that follows the one named.
pub(super) fn quadrature<const IS_SECOND: bool>(fill: TableFill) -> Outcome {
    let partials: &[[f64; 2]] = fill.arguments.get(2..).unwrap_or_default().as_chunks().0;
    let mut weights = Buffer::new();
    for &[strength, degrees] in partials.iter().skip(IS_SECOND.into()) {
        let radians = degrees.to_radians();
        weights
            .push(fill.pool, strength * if IS_SECOND { radians.sin() } else { radians.cos() })?;
    }
    chebyshev(fill, 1 + u8::from(IS_SECOND), weights.len(), |term| weights[term])
}

pub(super) fn cosines(fill: TableFill) -> Outcome {
    let (count, lowest, ratio) =
        (fill.argument(0, 0.0).trunc(), fill.argument(1, 1.0).trunc(), fill.argument(2, 1.0));
    require!(count >= 1.0, "GEN11 needs at least one harmonic");
    let last_ratio = ratio.powf(count);
    let total = if (ratio.abs() - 1.0).abs() < 0.001 {
        count
    } else {
        (1.0 - last_ratio.abs()) / (1.0 - ratio.abs())
    };
    plot(fill, 0.0, TAU, |angle| {
        let cosine = |harmonic: f64| (harmonic * angle).cos();
        // Written so that it does not cancel itself out near 0.
        let half = if ratio < 0.0 { (angle / 2.0).cos() } else { (angle / 2.0).sin() };
        let denominator = (1.0 - ratio.abs()).powi(2) + 4.0 * ratio.abs() * half * half;
        let (near, far) = (
            cosine(lowest) - ratio * cosine(lowest - 1.0),
            cosine(lowest + count) - ratio * cosine(lowest + count - 1.0),
        );
        // As in Csound, the peak is flat unless the harmonics are equal and start at the first.
        if denominator <= if [lowest, ratio] == [1.0; 2] { 1e-14 } else { 1e-4 } {
            1.0
        } else {
            (near - last_ratio * far) / denominator / total
        }
    })
}

pub(super) fn log_bessel(fill: TableFill) -> Outcome {
    let end = fill.argument(0, 0.0) / 3.75;
    plot(fill, 0.0, end, |x| evaluate(&BESSEL_COEFFICIENTS, x * x).ln())
}

fn plot_named(fill: TableFill, function: fn(f64) -> f64) -> Outcome {
    require!(fill.arguments.len() >= 2, "a start and an end are needed");
    fill.finish.normalises = fill.argument(2, 0.0) == 0.0;
    let (from, to) = (fill.arguments[0], fill.arguments[1]);
    plot(fill, from, to, function)
}

pub(super) fn tanh(fill: TableFill) -> Outcome {
    plot_named(fill, f64::tanh)
}

pub(super) fn exp(fill: TableFill) -> Outcome {
    plot_named(fill, f64::exp)
}

pub(super) fn sone(fill: TableFill) -> Outcome {
    let [from, to, equal, raw] = std::array::from_fn(|index| fill.argument(index, 0.0));
    require!(equal != 0.0, "an interval and a point of equal loudness are needed");
    fill.finish.normalises = raw == 0.0;
    plot(fill, from, to, |x| x * (x / equal).abs().powf(33.0 / 78.0))
}

pub(super) fn tuning(fill: TableFill) -> Outcome {
    let grades = fill.argument(0, 0.0) as i32;
    let ratios = fill.arguments.get(4..).unwrap_or_default();
    require!(
        grades >= 1 && ratios.len() >= grades as usize,
        "GEN51 needs a ratio for each of its grades"
    );
    let (interval, base_hz, base_key) =
        (fill.arguments[1], fill.arguments[2], fill.arguments[3] as i32);
    for (key, point) in fill.points.iter_mut().enumerate() {
        let (steps, grades) = (key as i64 - i64::from(base_key), i64::from(grades));
        *point = ratios[steps.rem_euclid(grades) as usize]
            * interval.powf(steps.div_euclid(grades) as f64)
            * base_hz;
    }
    Ok(())
}
