//! Values of a chosen distribution, all drawn from the orchestra's Mersenne Twister.

use std::f64::consts::{PI, TAU};
use std::marker::PhantomData;
use std::ops::Range;

use super::wandering::Legs;
use crate::opcode::prelude::*;
use crate::units::generators::Twister;

declare! {
    /// Evenly spread values from 0 to `krange`.
    opcode Draws<Uniform> => ["ires = unirand(krange)", "kres = unirand(krange)", "ares = unirand(krange)"] touches RANDOM;
    /// Values from 0 to `krange`, ever rarer towards the top.
    opcode Draws<Sloping> => ["ires = linrand(krange)", "kres = linrand(krange)", "ares = linrand(krange)"] touches RANDOM;
    /// Values between `-krange` and `krange`, ever rarer away from 0.
    opcode Draws<Triangular> => ["ires = trirand(krange)", "kres = trirand(krange)", "ares = trirand(krange)"] touches RANDOM;
    /// Exponentially distributed positive values whose mean is `kmean`.
    opcode Draws<Exponential> => ["ires = exprand(kmean)", "kres = exprand(kmean)", "ares = exprand(kmean)"] touches RANDOM;
    /// Exponentially distributed values of either sign whose mean size is `kspread`.
    opcode Draws<Laplace> => ["ires = bexprnd(kspread)", "kres = bexprnd(kspread)", "ares = bexprnd(kspread)"] touches RANDOM;
    /// Cauchy-distributed values, without the one in 500 that would be further than `kspread` from 0.
    opcode Draws<Cauchy> => ["ires = cauchy(kspread)", "kres = cauchy(kspread)", "ares = cauchy(kspread)"] touches RANDOM;
    /// Like `cauchy`, but never negative.
    opcode Draws<HalfCauchy> => ["ires = pcauchy(kspread)", "kres = pcauchy(kspread)", "ares = pcauchy(kspread)"] touches RANDOM;
    /// Values in a bell curve around 0, with a standard deviation of `krange` / 3.83.
    opcode Draws<Bell> => ["ires = gauss(krange)", "kres = gauss(krange)", "ares = gauss(krange)"] touches RANDOM;
    /// Normally distributed values with this mean and standard deviation.
    opcode Normal => [
        "ires = gauss(imean, ideviation)", "kres = gauss(kmean, kdeviation)", "ares = gauss(kmean, kdeviation)",
    ] touches RANDOM;
    /// Poisson-distributed whole numbers whose mean is `kmean`, for means up to 700.
    opcode Draws<Poisson> => ["ires = poisson(kmean)", "kres = poisson(kmean)", "ares = poisson(kmean)"] touches RANDOM;
    /// Weibull-distributed values. A `kshape` above 1 gathers them near `kscale`, and one below 1 near 0.
    opcode Draws<Weibull> => [
        "ires = weibull(kscale, kshape)", "kres = weibull(kscale, kshape)", "ares = weibull(kscale, kshape)",
    ] touches RANDOM;
    /// Beta-distributed values from 0 to `krange`. A `kalpha` below 1 gathers them at the bottom, and a
    /// `kbeta` below 1 at the top. Both above 1 give a hump.
    opcode Draws<Beta> => [
        "ires = betarand(krange, kalpha, kbeta)", "kres = betarand(krange, kalpha, kbeta)",
        "ares = betarand(krange, kalpha, kbeta)",
    ] touches RANDOM;
    /// Straight lines between values of `gauss`, `xhz` times a second, times `xamp`.
    opcode Joined<Bell> => [
        "ires = gaussi(krange, xamp, xhz)", "kres = gaussi(krange, xamp, xhz)", "ares = gaussi(krange, xamp, xhz)",
    ] touches RANDOM;
    /// Straight lines between values of `exprand`, `xhz` times a second, times `xamp`.
    opcode Joined<Exponential> => [
        "ires = exprandi(kmean, xamp, xhz)", "kres = exprandi(kmean, xamp, xhz)", "ares = exprandi(kmean, xamp, xhz)",
    ] touches RANDOM;
    /// Straight lines between values of `cauchy`, `xhz` times a second, times `xamp`.
    opcode Joined<Cauchy> => [
        "ires = cauchyi(kspread, xamp, xhz)", "kres = cauchyi(kspread, xamp, xhz)", "ares = cauchyi(kspread, xamp, xhz)",
    ] touches RANDOM;
}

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

trait Distribution: Default + 'static {
    fn draw(source: &mut Twister, parameters: [f64; 3]) -> f64;
}

macro_rules! distributions {
    ($($name:ident($source:ident, $parameters:pat) $body:block)+) => {$(
        #[derive(Default)]
        struct $name;

        impl Distribution for $name {
            #[inline]
            fn draw($source: &mut Twister, $parameters: [f64; 3]) -> f64 $body
        }
    )+};
}

/// A logarithm needs its value to be above 0.
fn positive(source: &mut Twister) -> f64 {
    source.unit().max(1.0 / f64::from(u32::MAX))
}

fn outside(source: &mut Twister, gap: Range<f64>) -> f64 {
    (0..MAX_TRIES).map(|_| source.unit()).find(|drawn| !gap.contains(drawn)).unwrap_or(0.0)
}

distributions! {
    Uniform(source, [range, ..]) { range * source.unit() }
    Sloping(source, [range, ..]) { range * source.unit().min(source.unit()) }
    Triangular(source, [range, ..]) { range * (source.unit() + source.unit() - 1.0) }
    Exponential(source, [mean, ..]) { if mean < 0.0 { 0.0 } else { -positive(source).ln() * mean } }
    Laplace(source, [spread, ..]) {
        let twice = 2.0 * positive(source);
        spread * if twice > 1.0 { -(2.0 - twice).max(f64::EPSILON).ln() } else { twice.ln() }
    }
    Cauchy(source, [spread, ..]) { (PI * outside(source, 0.499..0.501)).tan() * spread / CAUCHY_TAIL }
    HalfCauchy(source, [spread, ..]) { (0.5 * PI * outside(source, 0.998..2.0)).tan() * spread / CAUCHY_TAIL }
    Bell(source, [range, ..]) { ((0..12).map(|_| source.unit()).sum::<f64>() - 6.0) * (range / BELL_DEVIATIONS) }
    Poisson(source, [mean, ..]) {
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
    Weibull(source, [scale, shape, _]) {
        if shape <= 0.0 { 0.0 } else { scale * (-(1.0 - source.unit()).max(f64::EPSILON).ln()).powf(1.0 / shape) }
    }
    Beta(source, [range, alpha, beta]) {
        if alpha <= 0.0 || beta <= 0.0 {
            return 0.0;
        }
        // Jöhnk's method, which seldom succeeds once both parameters are large.
        let mut tries = (0..MAX_TRIES).map(|_| (positive(source).powf(1.0 / alpha), positive(source).powf(1.0 / beta)));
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
fn normal_pair(source: &mut Twister) -> (f64, f64) {
    let radius = (-2.0 * positive(source).ln()).sqrt();
    let (sine, cosine) = (TAU * source.unit()).sin_cos();
    (radius * cosine, radius * sine)
}

#[derive(Default)]
struct Draws<D>(PhantomData<D>);

impl<D: Distribution> Opcode for Draws<D> {
    type Args<'a> = (Out<'a>, Rest<'a>);

    fn perform(&mut self, (mut out, parameters): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let (shared, parameters) = (cx.shared::<Twister>()?, parameters.first());
        let mut source = shared.write()?;
        out.generate(|_| D::draw(&mut source, parameters));
        Ok(())
    }
}

#[derive(Default)]
struct Normal {
    /// As in Csound, the next note inherits it.
    spare: Option<f64>,
}

impl Opcode for Normal {
    type Args<'a> = (Out<'a>, f64, f64);

    fn perform(&mut self, (mut out, mean, deviation): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let shared = cx.shared::<Twister>()?;
        let mut source = shared.write()?;
        out.generate(|_| {
            let standard = self.spare.take().unwrap_or_else(|| {
                let (first, second) = normal_pair(&mut source);
                self.spare = Some(second);
                first
            });
            mean + deviation * standard
        });
        Ok(())
    }
}

#[derive(Default)]
struct Joined<D>(Legs, PhantomData<D>);

impl<D: Distribution> Opcode for Joined<D> {
    type Args<'a> = (Out<'a>, f64, Signal<'a>, Signal<'a>);

    fn init(&mut self, (out, parameter, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // At audio rate, as in Csound, it starts from silence or from where the last note left off.
        if out.is_audio() {
            return Ok(());
        }
        let shared = cx.shared::<Twister>()?;
        let mut source = shared.write()?;
        let mut first = || D::draw(&mut source, [parameter; 3]);
        self.0 = Legs::between(first(), first());
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, parameter, amp, hz): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (shared, per_hz) = (cx.shared::<Twister>()?, Legs::per_hz(cx));
        let (mut source, mut legs) = (shared.write()?, self.0);
        // A single value at init draws no third one.
        let per_hz = if cx.in_init_pass() { 0.0 } else { per_hz };
        // As in Csound, only the first sample of each period counts.
        let [amp, hz] = [amp, hz].map(|input| if out.is_empty() { 0.0 } else { input.at(0) });
        out.generate(|_| {
            let value = legs.value();
            legs.advance(hz * per_hz, || D::draw(&mut source, [parameter; 3]));
            value * amp
        });
        self.0 = legs;
        Ok(())
    }
}
