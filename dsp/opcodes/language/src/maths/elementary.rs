//! `sininv`, `cosinv`, `taninv`, `sinh`, `cosh`, `log2`, `log10`, `signum` and the like.

use std::f64::consts::LOG2_E;

use endop_runtime::prelude::*;
use endop_units::approximations::log;

declare! {
    /// The angle in radians whose sine is the input.
    function Sininv => ["ires = sininv(ix)", "kres = sininv(kx)", "ares = sininv(ax)", "ires[] = sininv(ix[])", "kres[] = sininv(kx[])"];
    /// The angle in radians whose cosine is the input.
    function Cosinv => ["ires = cosinv(ix)", "kres = cosinv(kx)", "ares = cosinv(ax)", "ires[] = cosinv(ix[])", "kres[] = cosinv(kx[])"];
    /// The angle in radians whose tangent is the input.
    function Taninv => ["ires = taninv(ix)", "kres = taninv(kx)", "ares = taninv(ax)", "ires[] = taninv(ix[])", "kres[] = taninv(kx[])"];
    /// The angle in radians, from -π to π, of the point at this height and this distance to the right.
    function Taninv2 => [
        "ires = taninv2(iy, ix)", "kres = taninv2(ky, kx)", "ares = taninv2(ay, ax)",
        "ires[] = taninv2|taninv(iy[], ix[])", "kres[] = taninv2|taninv(ky[], kx[])",
    ];
    /// The angles in radians of the points that two arrays of signals give.
    opcode Taninv2Array => ["ares[] = taninv2(ay[], ax[])"];
    /// The hyperbolic sine.
    function Sinh => ["ires = sinh(ix)", "kres = sinh(kx)", "ares = sinh(ax)", "ires[] = sinh(ix[])", "kres[] = sinh(kx[])"];
    /// The hyperbolic cosine.
    function Cosh => ["ires = cosh(ix)", "kres = cosh(kx)", "ares = cosh(ax)", "ires[] = cosh(ix[])", "kres[] = cosh(kx[])"];
    /// Each element's logarithm to base `ibase`, or to base e if that is 0.
    function Log => ["kres[] = log(kx[], ibase)"];
    /// The logarithm to base 2.
    function Log2 => ["ires = log2(ix)", "kres = log2(kx)", "ares = log2(ax)", "ires[] = log2(ix[])", "kres[] = log2(kx[])"];
    /// The logarithm to base 10.
    function Log10 => ["ires = log10(ix)", "kres = log10(kx)", "ares = log10(ax)", "ires[] = log10(ix[])", "kres[] = log10(kx[])"];
    /// The logarithm to base 2, with inputs from 0.25 to 4 rounded to 32,768 steps.
    function Logbtwo => ["ires = logbtwo(ix)", "kres = logbtwo(kx)", "ares = logbtwo(ax)"];
    /// -1, 0 or 1, as the input is negative, zero or positive.
    function Signum => ["ires = signum(ix)", "kres = signum(kx)", "ares = signum(ax)"];
}

struct Sininv;

impl PureFunction for Sininv {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.asin()
    }
}

struct Cosinv;

impl PureFunction for Cosinv {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.acos()
    }
}

struct Taninv;

impl PureFunction for Taninv {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.atan()
    }
}

struct Taninv2;

impl PureFunction for Taninv2 {
    #[inline(always)]
    fn apply(rise: f64, run: f64, _: &Header) -> f64 {
        rise.atan2(run)
    }
}

struct Sinh;

impl PureFunction for Sinh {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.sinh()
    }
}

struct Cosh;

impl PureFunction for Cosh {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.cosh()
    }
}

struct Log;

impl PureFunction for Log {
    #[inline(always)]
    fn apply(x: f64, base: f64, _: &Header) -> f64 {
        if base == 0.0 { x.ln() } else { x.log(base) }
    }
}

struct Log2;

impl PureFunction for Log2 {
    const VECTORISES: bool = true;

    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        // As in Csound, which makes that of 8 a bit less than 3.
        x.ln() * LOG2_E
    }

    #[inline(always)]
    fn apply_to_sample(x: f64, _: f64, _: &Header) -> f64 {
        log(x) * LOG2_E
    }
}

struct Log10;

impl PureFunction for Log10 {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.log10()
    }
}

struct Logbtwo;

impl PureFunction for Logbtwo {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        const STEP: f64 = (4.0 - 0.25) / 32_768.0;
        if (0.25..=4.0).contains(&x) { 0.25 + ((x - 0.25) / STEP).round() * STEP } else { x }.ln()
            * LOG2_E
    }
}

struct Signum;

impl PureFunction for Signum {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        f64::from(i8::from(x > 0.0) - i8::from(x < 0.0))
    }
}

#[derive(Default)]
struct Taninv2Array;

impl Opcode for Taninv2Array {
    type Args<'a> = (SignalsOut<'a>, Signals<'a>, Signals<'a>);
    const COST: Cost<Self> = Cost::PerElement(21);

    fn init(&mut self, (mut out, y, _): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), y.shape())
    }

    fn perform(&mut self, (mut out, y, x): Self::Args<'_>, cx: &mut Context) -> Outcome {
        require!(x.iter().len() >= y.iter().len(), "the second array is shorter than the first");
        out.reshape(cx.pool(), y.shape())?;
        for (out, (y, x)) in out.iter_mut().zip(y.iter().zip(x.iter())) {
            out.iter_mut().zip(y.iter().zip(x)).for_each(|(out, (y, &x))| *out = y.atan2(x));
        }
        Ok(())
    }
}
