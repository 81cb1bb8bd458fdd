//! Random values of a chosen distribution, drawn from a Mersenne Twister.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use crate::random::Twister;

/// Where the Cauchy distribution's tails hold a thousandth each.
const CAUCHY_TAIL: f64 = 318.3;
const BELL_DEVIATIONS: f64 = 3.83;
/// Bounds the methods that draw until they succeed.
pub const MAX_TRIES: usize = 1000;

/// In the order in which GEN21 numbers them.
pub const NUMBERED: [fn(&mut Twister, [f64; 3]) -> f64; 11] = [
    Uniform::draw,
    Sloping::draw,
    Triangular::draw,
    Exponential::draw,
    Laplace::draw,
    Bell::draw,
    Cauchy::draw,
    HalfCauchy::draw,
    Beta::draw,
    Weibull::draw,
    Poisson::draw,
];

pub trait Distribution: Default + 'static {
    fn draw(source: &mut Twister, parameters: [f64; 3]) -> f64;
}

/// A logarithm needs its value to be above 0.
fn positive(source: &mut Twister) -> f64 {
    source.unit().max(1.0 / f64::from(u32::MAX))
}

fn outside(source: &mut Twister, gap: Range<f64>) -> f64 {
    (0..MAX_TRIES).map(|_| source.unit()).find(|drawn| !gap.contains(drawn)).unwrap_or(0.0)
}

/// Evenly spread from 0 to a range.
#[derive(Default)]
pub struct Uniform;

impl Distribution for Uniform {
    #[inline]
    fn draw(source: &mut Twister, [range, ..]: [f64; 3]) -> f64 {
        range * source.unit()
    }
}

/// From 0 to a range, ever rarer towards the top.
#[derive(Default)]
pub struct Sloping;

impl Distribution for Sloping {
    #[inline]
    fn draw(source: &mut Twister, [range, ..]: [f64; 3]) -> f64 {
        range * source.unit().min(source.unit())
    }
}

/// Of either sign, ever rarer away from 0.
#[derive(Default)]
pub struct Triangular;

impl Distribution for Triangular {
    #[inline]
    fn draw(source: &mut Twister, [range, ..]: [f64; 3]) -> f64 {
        range * (source.unit() + source.unit() - 1.0)
    }
}

/// Positive, with a given mean.
#[derive(Default)]
pub struct Exponential;

impl Distribution for Exponential {
    #[inline]
    fn draw(source: &mut Twister, [mean, ..]: [f64; 3]) -> f64 {
        if mean < 0.0 { 0.0 } else { -positive(source).ln() * mean }
    }
}

/// Exponential, of either sign.
#[derive(Default)]
pub struct Laplace;

impl Distribution for Laplace {
    #[inline]
    fn draw(source: &mut Twister, [spread, ..]: [f64; 3]) -> f64 {
        if spread < 0.0 {
            return 0.0;
        }
        // Here Csound divides the drawn number by 2^32, and not by one less.
        let twice = positive(source) * (f64::from(u32::MAX) / 2_147_483_648.0);
        spread * if twice > 1.0 { -(2.0 - twice).max(f64::EPSILON).ln() } else { twice.ln() }
    }
}

/// Without the tails that lie past the spread.
#[derive(Default)]
pub struct Cauchy;

impl Distribution for Cauchy {
    #[inline]
    fn draw(source: &mut Twister, [spread, ..]: [f64; 3]) -> f64 {
        (PI * outside(source, 0.499..0.501)).tan() * spread / CAUCHY_TAIL
    }
}

/// The positive half of [`Cauchy`].
#[derive(Default)]
pub struct HalfCauchy;

impl Distribution for HalfCauchy {
    #[inline]
    fn draw(source: &mut Twister, [spread, ..]: [f64; 3]) -> f64 {
        (0.5 * PI * outside(source, 0.998..2.0)).tan() * spread / CAUCHY_TAIL
    }
}

/// Nearly normal: the sum of twelve even draws.
#[derive(Default)]
pub struct Bell;

impl Distribution for Bell {
    #[inline]
    fn draw(source: &mut Twister, [range, ..]: [f64; 3]) -> f64 {
        ((0..12).map(|_| source.unit()).sum::<f64>() - 6.0) * (range / BELL_DEVIATIONS)
    }
}

/// Whole numbers with a given mean.
#[derive(Default)]
pub struct Poisson;

impl Distribution for Poisson {
    #[inline]
    fn draw(source: &mut Twister, [mean, ..]: [f64; 3]) -> f64 {
        if mean < 0.0 {
            return 0.0;
        }
        let (mut product, floor) = (1.0, (-mean).exp());
        let falls_through = |_: &usize| {
            product *= source.unit();
            product < floor
        };
        (0..MAX_TRIES).find(falls_through).unwrap_or(MAX_TRIES) as f64
    }
}

/// With a scale and a shape.
#[derive(Default)]
pub struct Weibull;

impl Distribution for Weibull {
    #[inline]
    fn draw(source: &mut Twister, [scale, shape, _]: [f64; 3]) -> f64 {
        if shape <= 0.0 {
            0.0
        } else {
            scale * (-(1.0 - source.unit()).max(f64::EPSILON).ln()).powf(1.0 / shape)
        }
    }
}

/// From 0 to a range, with two shapes.
#[derive(Default)]
pub struct Beta;

impl Distribution for Beta {
    #[inline]
    fn draw(source: &mut Twister, [range, alpha, beta]: [f64; 3]) -> f64 {
        if alpha <= 0.0 || beta <= 0.0 {
            return 0.0;
        }
        // Jöhnk's method, which seldom succeeds once both parameters are large.
        let mut tries = (0..MAX_TRIES)
            .map(|_| (positive(source).powf(1.0 / alpha), positive(source).powf(1.0 / beta)));
        match tries.find(|(low, high)| low + high <= 1.0 && low + high > 0.0) {
            Some((low, high)) => range * low / (low + high),
            None => range * nearly_beta(source, alpha, beta),
        }
    }
}

/// The normal distribution with the beta distribution's mean and variance.
fn nearly_beta(source: &mut Twister, alpha: f64, beta: f64) -> f64 {
    let mean = alpha / (alpha + beta);
    let deviation = (mean * (1.0 - mean) / (alpha + beta + 1.0)).sqrt();
    (mean + deviation * normal_pair(source).0).clamp(0.0, 1.0)
}

/// Box and Muller's method.
pub fn normal_pair(source: &mut Twister) -> (f64, f64) {
    let radius = (-2.0 * positive(source).ln()).sqrt();
    let (sine, cosine) = (TAU * source.unit()).sin_cos();
    (radius * cosine, radius * sine)
}
