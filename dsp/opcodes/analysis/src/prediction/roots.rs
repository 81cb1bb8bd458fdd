//! The poles of a filter, by Aberth's method, which refines all the roots of a polynomial at once.

use std::f64::consts::TAU;

use endop_runtime::prelude::*;
use endop_units::fft::Complex;

const MOST_ROUNDS: usize = 100;

#[derive(Default)]
pub struct RootFinder {
    /// The last roots are the first guesses for the next polynomial.
    roots: Buffer<Complex>,
    is_settled: Buffer<bool>,
    /// What the last search has cost.
    pub steps: usize,
}

/// The value and the slope at `z`, and how much of the value can be rounding, from the highest power down.
#[inline(always)]
fn horner<'a>(coefficients: impl Iterator<Item = &'a f64>, z: Complex) -> (Complex, Complex, f64) {
    let (radius, zeros) = (z.norm_sqr().sqrt(), (Complex::ZERO, Complex::ZERO, 0.0));
    let (value, slope, size) = coefficients.fold(zeros, |(value, slope, size), coefficient| {
        (value * z + coefficient, slope * z + value, size * radius + coefficient.abs())
    });
    (value, slope, 4.0 * f64::EPSILON * size)
}

/// The same with the leading 1. Beyond the unit circle all three are over the highest power, which could overflow.
fn evaluate(coefficients: &[f64], z: Complex) -> (Complex, Complex, f64) {
    let all = std::iter::once(&1.0).chain(coefficients);
    if z.norm_sqr() <= 1.0 {
        return horner(all, z);
    }
    let inverse = z.inv();
    let (value, slope, rounding) = horner(all.rev(), inverse);
    (value, inverse * (value * coefficients.len() as f64 - inverse * slope), rounding)
}

impl RootFinder {
    pub fn forget(&mut self) {
        self.roots.clear();
    }

    /// The roots, but for those at 0, of the polynomial that has 1 and then these, from its highest power down.
    pub fn find(&mut self, pool: &Pool, coefficients: &[f64]) -> Outcome<&[Complex]> {
        let degree = coefficients.iter().rposition(|&own| own != 0.0).map_or(0, |last| last + 1);
        let coefficients = &coefficients[..degree];
        self.steps = 0;
        self.is_settled.resize(pool, degree)?;
        if !coefficients.iter().all(|coefficient| coefficient.is_finite()) {
            self.forget();
        } else if self.roots.len() != degree || !self.refine(coefficients) {
            self.roots.reset(pool, degree)?;
            let radius =
                coefficients.last().map_or(0.0, |last| last.abs().powf(1.0 / degree as f64));
            for (index, root) in self.roots.iter_mut().enumerate() {
                *root = Complex::from_polar(radius, TAU * (index as f64 + 0.3) / degree as f64);
            }
            self.refine(coefficients);
        }
        Ok(&self.roots)
    }

    /// Says whether all have settled.
    fn refine(&mut self, coefficients: &[f64]) -> bool {
        let Self { roots, is_settled, steps } = self;
        // Guesses that mirror each other could never part, nor real ones leave the axis.
        let turn = Complex::cis(0.002);
        roots.iter_mut().for_each(|root| *root *= turn);
        is_settled.fill(false);
        (0..MOST_ROUNDS).any(|_| {
            for (index, is_settled) in is_settled.iter_mut().enumerate().filter(|(_, own)| !**own) {
                let z = roots[index];
                let (value, slope, rounding) = evaluate(coefficients, z);
                let others = roots[..index].iter().chain(&roots[index + 1..]);
                let repulsion: Complex = others.map(|other| (z - other).inv()).sum();
                let step = value / (slope - value * repulsion);
                if step.is_finite() {
                    roots[index] -= step;
                }
                *is_settled = value.norm_sqr() <= rounding * rounding;
                *steps += 6 * coefficients.len();
            }
            is_settled.iter().all(|&own| own)
        })
    }
}
