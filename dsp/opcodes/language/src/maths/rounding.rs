//! `abs`, `sqrt`, `int`, `frac`, `floor`, `ceil`, `round` and `limit`.

use endop_runtime::ir::Unary;
use endop_runtime::prelude::*;

declare! {
    /// The size of a number, without its sign.
    function Abs => ["ires = abs(ix)", "kres = abs(kx)", "ares = abs(ax)", "ires[] = abs(ix[])", "kres[] = abs(kx[])"];
    /// The square root.
    function Sqrt => ["ires = sqrt(ix)", "kres = sqrt(kx)", "ares = sqrt(ax)", "ires[] = sqrt(ix[])", "kres[] = sqrt(kx[])"];
    /// The whole part, towards zero.
    function Int => ["ires = int(ix)", "kres = int(kx)", "ares = int(ax)", "ires[] = int(ix[])", "kres[] = int(kx[])"];
    /// What is left without the whole part. It has the input's sign.
    function Frac => ["ires = frac(ix)", "kres = frac(kx)", "ares = frac(ax)", "ires[] = frac(ix[])", "kres[] = frac(kx[])"];
    /// The nearest whole number that is not above the input.
    function Floor => ["ires = floor(ix)", "kres = floor(kx)", "ares = floor(ax)", "ires[] = floor(ix[])", "kres[] = floor(kx[])"];
    /// The nearest whole number that is not below the input.
    function Ceil => ["ires = ceil(ix)", "kres = ceil(kx)", "ares = ceil(ax)", "ires[] = ceil(ix[])", "kres[] = ceil(kx[])"];
    /// The nearest whole number; halfway between two, the even one.
    function Round => ["ires = round(ix)", "kres = round(kx)", "ares = round(ax)"];
    /// The nearest whole numbers; halfway between two, the one further from 0.
    function RoundArray => ["ires[] = round(ix[])", "kres[] = round(kx[])"];
    /// The input, kept between two bounds. If they are crossed, their mean.
    opcode Limit => ["ires = limit(ix, ilow, ihigh)", "kres = limit(kx, klow, khigh)", "ares = limit(ax, klow, khigh)"];
    /// Each element, kept between two bounds.
    opcode LimitArray => ["ires[] = limit(ix[], ilow, ihigh)", "kres[] = limit(kx[], klow, khigh)"];
}

struct Abs;

impl PureFunction for Abs {
    const NATIVE: Option<Unary> = Some(Unary::Abs);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Abs.apply(x)
    }
}

struct Sqrt;

impl PureFunction for Sqrt {
    const NATIVE: Option<Unary> = Some(Unary::Sqrt);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Sqrt.apply(x)
    }
}

struct Int;

impl PureFunction for Int {
    const NATIVE: Option<Unary> = Some(Unary::Truncate);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Truncate.apply(x)
    }
}

struct Frac;

impl PureFunction for Frac {
    const NATIVE: Option<Unary> = Some(Unary::Fraction);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Fraction.apply(x)
    }
}

struct Floor;

impl PureFunction for Floor {
    const NATIVE: Option<Unary> = Some(Unary::Floor);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Floor.apply(x)
    }
}

struct Ceil;

impl PureFunction for Ceil {
    const NATIVE: Option<Unary> = Some(Unary::Ceil);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Ceil.apply(x)
    }
}

struct Round;

impl PureFunction for Round {
    const NATIVE: Option<Unary> = Some(Unary::Round);

    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        Unary::Round.apply(x)
    }
}

struct RoundArray;

impl PureFunction for RoundArray {
    #[inline(always)]
    fn apply(x: f64, _: f64, _: &Header) -> f64 {
        x.round()
    }
}

#[inline(always)]
fn limit<V: Lanes>(x: V, low: V, high: V) -> V {
    let above_low = V::select(x.less(low), low, x);
    V::select(high.less(low), (low + high) * 0.5, V::select(high.less(above_low), high, above_low))
}

#[derive(Default)]
struct Limit;

impl Opcode for Limit {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64);

    fn perform(&mut self, (mut out, x, low, high): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.generate(|index| limit(x.at(index), low, high));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        if !tracer.is_short_for_pairs() {
            return None;
        }
        let [x, low, high] = tracer.inputs(0)?;
        tracer.each_sample(|| tracer.set_output(0, limit(x.get(), low.get(), high.get())));
        Some(())
    }
}

#[derive(Default)]
struct LimitArray;

impl Opcode for LimitArray {
    type Args<'a> = (&'a mut Array, &'a Array, f64, f64);

    fn init(&mut self, (out, x, ..): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.reshape(cx.pool(), x.shape())
    }

    fn perform(&mut self, (out, x, low, high): Self::Args<'_>, cx: &mut Context) -> Outcome {
        out.copy_from(cx.pool(), x)?;
        out.iter_mut().for_each(|x| *x = limit(*x, low, high));
        Ok(())
    }
}
