//! `sin`, `cos`, `tan`, `tanh`, `exp` and `log`. They are exact for single numbers, and
//! approximated for audio.

use endop_runtime::prelude::*;
use endop_units::approximations;

declare! {
    /// The sine of an angle in radians.
    function Sin => ["ires = sin(ix)", "kres = sin(kx)", "ares = sin(ax)", "ires[] = sin(ix[])", "kres[] = sin(kx[])"];
    /// The cosine of an angle in radians.
    function Cos => ["ires = cos(ix)", "kres = cos(kx)", "ares = cos(ax)", "ires[] = cos(ix[])", "kres[] = cos(kx[])"];
    /// The tangent of an angle in radians.
    function Tan => ["ires = tan(ix)", "kres = tan(kx)", "ares = tan(ax)", "ires[] = tan(ix[])", "kres[] = tan(kx[])"];
    /// The hyperbolic tangent: a soft limit between -1 and 1.
    function Tanh => ["ires = tanh(ix)", "kres = tanh(kx)", "ares = tanh(ax)", "ires[] = tanh(ix[])", "kres[] = tanh(kx[])"];
    /// e to the power of the input.
    function Exp => ["ires = exp(ix)", "kres = exp(kx)", "ares = exp(ax)", "ires[] = exp(ix[])", "kres[] = exp(kx[])"];
    /// The natural logarithm.
    function NaturalLog => ["ires = log(ix)", "kres = log(kx)", "ares = log(ax)", "ires[] = log(ix[])", "kres[] = log(kx[])"];
}

struct Tan;

impl PureFunction for Tan {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.tan()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::tan(x)
    }
}

struct NaturalLog;

impl PureFunction for NaturalLog {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.ln()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::log(x)
    }
}

struct Sin;

impl PureFunction for Sin {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.sin()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::sin(x)
    }
}

struct Cos;

impl PureFunction for Cos {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.cos()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::cos(x)
    }
}

struct Tanh;

impl PureFunction for Tanh {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.tanh()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::tanh(x)
    }
}

struct Exp;

impl PureFunction for Exp {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.exp()
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        approximations::exp(x)
    }
}
