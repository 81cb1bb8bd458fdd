//! `unirand`, `gauss`, `poisson`, `gaussi` and the like: values of a chosen distribution, all drawn
//! from the orchestra's Mersenne Twister.

use std::marker::PhantomData;

use endop_runtime::prelude::*;
use endop_units::distributions::{
    Bell, Beta, Cauchy, Distribution, Exponential, HalfCauchy, Laplace, Poisson, Sloping,
    Triangular, Uniform, Weibull, normal_pair,
};
use endop_units::random::Twister;

use super::randomi_jitter::RandomSegments;

declare! {
    /// Evenly spread values from 0 to `krange`.
    opcode Distributed<Uniform> => ["ires = unirand(krange)", "kres = unirand(krange)", "ares = unirand(krange)"];
    /// Values from 0 to `krange`, ever rarer towards the top.
    opcode Distributed<Sloping> => ["ires = linrand(krange)", "kres = linrand(krange)", "ares = linrand(krange)"];
    /// Values between `-krange` and `krange`, ever rarer away from 0.
    opcode Distributed<Triangular> => ["ires = trirand(krange)", "kres = trirand(krange)", "ares = trirand(krange)"];
    /// Exponentially distributed positive values whose mean is `kmean`.
    opcode Distributed<Exponential> => ["ires = exprand(kmean)", "kres = exprand(kmean)", "ares = exprand(kmean)"];
    /// Exponentially distributed values of either sign whose mean size is `kspread`.
    opcode Distributed<Laplace> => ["ires = bexprnd(kspread)", "kres = bexprnd(kspread)", "ares = bexprnd(kspread)"];
    /// Cauchy-distributed values, without the one in 500 that would be further than `kspread` from 0.
    opcode Distributed<Cauchy> => ["ires = cauchy(kspread)", "kres = cauchy(kspread)", "ares = cauchy(kspread)"];
    /// Like `cauchy`, but never negative.
    opcode Distributed<HalfCauchy> => ["ires = pcauchy(kspread)", "kres = pcauchy(kspread)", "ares = pcauchy(kspread)"];
    /// Values in a bell curve around 0, with a standard deviation of `krange` / 3.83.
    opcode Distributed<Bell> => ["ires = gauss(krange)", "kres = gauss(krange)", "ares = gauss(krange)"];
    /// Normally distributed values with this mean and standard deviation.
    opcode NormalGauss => [
        "ires = gauss(imean, ideviation)", "kres = gauss(kmean, kdeviation)", "ares = gauss(kmean, kdeviation)",
    ];
    /// Poisson-distributed whole numbers whose mean is `kmean`, for means up to 700.
    opcode Distributed<Poisson> => ["ires = poisson(kmean)", "kres = poisson(kmean)", "ares = poisson(kmean)"];
    /// Weibull-distributed values. A `kshape` above 1 gathers them near `kscale`, and one below 1 near 0.
    opcode Distributed<Weibull> => [
        "ires = weibull(kscale, kshape)", "kres = weibull(kscale, kshape)", "ares = weibull(kscale, kshape)",
    ];
    /// Beta-distributed values from 0 to `krange`. A `kalpha` below 1 gathers them at the bottom, and a
    /// `kbeta` below 1 at the top. Both above 1 give a hump.
    opcode Distributed<Beta> => [
        "ires = betarand(krange, kalpha, kbeta)", "kres = betarand(krange, kalpha, kbeta)",
        "ares = betarand(krange, kalpha, kbeta)",
    ];
    /// Straight lines between values of `gauss`, `xhz` times a second, times `xamp`.
    opcode InterpolatedDistribution<Bell> => [
        "ires = gaussi(krange, xamp, xhz)", "kres = gaussi(krange, xamp, xhz)", "ares = gaussi(krange, xamp, xhz)",
    ];
    /// Straight lines between values of `exprand`, `xhz` times a second, times `xamp`.
    opcode InterpolatedDistribution<Exponential> => [
        "ires = exprandi(kmean, xamp, xhz)", "kres = exprandi(kmean, xamp, xhz)", "ares = exprandi(kmean, xamp, xhz)",
    ];
    /// Straight lines between values of `cauchy`, `xhz` times a second, times `xamp`.
    opcode InterpolatedDistribution<Cauchy> => [
        "ires = cauchyi(kspread, xamp, xhz)", "kres = cauchyi(kspread, xamp, xhz)", "ares = cauchyi(kspread, xamp, xhz)",
    ];
}

#[derive(Default)]
struct Distributed<D>(PhantomData<D>);

impl<D: Distribution> Opcode for Distributed<D> {
    type Args<'a> = (Out<'a>, Rest<'a>, Random);

    fn perform(
        &mut self,
        (mut out, parameters, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (shared, parameters) = (random.get::<Twister>(cx)?, parameters.first());
        let mut source = shared.write()?;
        out.generate(|_| D::draw(&mut source, parameters));
        Ok(())
    }
}

#[derive(Default)]
struct NormalGauss {
    /// As in Csound, the next note inherits it.
    spare: Option<f64>,
}

impl Opcode for NormalGauss {
    type Args<'a> = (Out<'a>, f64, f64, Random);

    fn perform(
        &mut self,
        (mut out, mean, deviation, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let shared = random.get::<Twister>(cx)?;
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
struct InterpolatedDistribution<D>(RandomSegments, PhantomData<D>);

impl<D: Distribution> Opcode for InterpolatedDistribution<D> {
    type Args<'a> = (Out<'a>, f64, Signal<'a>, Signal<'a>, Random);

    fn init(&mut self, (out, parameter, .., random): Self::Args<'_>, cx: &mut Context) -> Outcome {
        // At audio rate, as in Csound, it starts from silence or from where the last note left off.
        if out.is_audio() {
            return Ok(());
        }
        let shared = random.get::<Twister>(cx)?;
        let mut source = shared.write()?;
        let mut first = || D::draw(&mut source, [parameter; 3]);
        self.0 = RandomSegments::between(first(), first());
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, parameter, amp, hz, random): Self::Args<'_>,
        cx: &mut Context,
    ) -> Outcome {
        let (shared, per_hz) = (random.get::<Twister>(cx)?, RandomSegments::per_hz(cx));
        let (mut source, mut segments) = (shared.write()?, self.0);
        // A single value at init draws no third one.
        let per_hz = if cx.in_init_pass() { 0.0 } else { per_hz };
        // As in Csound, only the first sample of each period counts.
        let [amp, hz] = [amp, hz].map(|input| if out.is_empty() { 0.0 } else { input.at(0) });
        out.generate(|_| {
            let value = segments.value();
            segments.advance(hz * per_hz, || D::draw(&mut source, [parameter; 3]));
            value * amp
        });
        self.0 = segments;
        Ok(())
    }
}
