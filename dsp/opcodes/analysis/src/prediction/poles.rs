//! Filters that are given by their poles, which can be blended and still be stable.

use std::f64::consts::PI;

use endop_runtime::prelude::*;
use endop_units::fft::Complex;

use crate::reading::between;

/// A pole that is nearer to the real axis is on it.
const REAL_RADIANS: f64 = 1e-5;

/// A real pole has an angle of 0, and a radius of either sign.
#[derive(Clone, Copy, Default)]
pub struct PolarPole {
    pub radius: f64,
    pub angle: f64,
}

/// Reads radii and angles into the order in which two filters' poles are paired: the real ones from left to
/// right, and then the others by frequency.
pub fn read_sorted(poles: &mut [PolarPole], values: &[f64]) {
    for (pole, &[radius, angle]) in poles.iter_mut().zip(values.as_chunks().0) {
        *pole = match angle.abs() {
            ..REAL_RADIANS => PolarPole { radius, angle: 0.0 },
            size if (size - PI).abs() < REAL_RADIANS => PolarPole { radius: -radius, angle: 0.0 },
            size => PolarPole { radius, angle: size },
        };
    }
    poles.sort_unstable_by(|a, b| a.angle.total_cmp(&b.angle).then(a.radius.total_cmp(&b.radius)));
    // The first of each mirrored pair lies below the axis.
    poles.iter_mut().rev().skip(1).step_by(2).for_each(|pole| pole.angle = -pole.angle);
}

/// What `lpread` or `lpinterp` hands to the filters.
#[derive(Default)]
pub struct LpcFilterSetting {
    /// As `allpole` takes them.
    pub coefficients: Buffer<f64>,
    /// Empty if the file has none.
    pub poles: Buffer<PolarPole>,
    polynomial: Buffer<Complex>,
}

impl LpcFilterSetting {
    pub fn new(pool: &Pool, order: usize, has_poles: bool) -> Outcome<Self> {
        let mut own = Self::default();
        own.coefficients.reset(pool, order)?;
        if has_poles {
            own.poles.reset(pool, order)?;
            own.polynomial.reset(pool, order + 1)?;
        }
        Ok(own)
    }

    /// Moves each pole a fraction of the way to its partner. An unstable one is reflected in the coefficients.
    pub fn blend(&mut self, first: &[PolarPole], second: &[PolarPole], fraction: f64) {
        let polynomial = &mut self.polynomial[..];
        polynomial.fill(Complex::ZERO);
        polynomial[0] = Complex::ONE;
        for (degree, ((pole, a), b)) in self.poles.iter_mut().zip(first).zip(second).enumerate() {
            let radius = between(a.radius, b.radius, fraction);
            *pole = PolarPole { radius, angle: between(a.angle, b.angle, fraction) };
            let stable = if radius.abs() > 1.0 { 1.0 / radius } else { radius };
            let (root, mut higher) = (Complex::from_polar(stable, pole.angle), Complex::ONE);
            for term in &mut polynomial[1..=degree + 1] {
                (*term, higher) = (*term - root * higher, *term);
            }
        }
        self.coefficients.iter_mut().zip(&polynomial[1..]).for_each(|(to, term)| *to = term.re);
    }
}
