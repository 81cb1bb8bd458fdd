//! `wrap`, `mirror`, `scale`, `ntrpol` and the like: folding a value into a range, and mapping one
//! range to another.

use endop_runtime::prelude::*;
use endop_units::ranges::{mirror, wrap};

declare! {
    /// The input, wrapped round to the other bound whenever it passes one. If the bounds are crossed, their mean.
    opcode Wrap => ["ires = wrap(ix, ilow, ihigh)", "kres = wrap(kx, klow, khigh)", "ares = wrap(ax, klow, khigh)"];
    /// The input, reflected back from each bound that it passes. If the bounds are crossed, their mean.
    opcode Mirror => ["ires = mirror(ix, ilow, ihigh)", "kres = mirror(kx, klow, khigh)", "ares = mirror(ax, klow, khigh)"];
    /// A cross-fade: the first input where `kposition` is `ifirst`, and the second where it is `isecond`.
    opcode Ntrpol => [
        "ires = ntrpol(ix, iy, iposition, ifirst=0, isecond=1)", "kres = ntrpol(kx, ky, kposition, ifirst=0, isecond=1)",
        "ares = ntrpol(ax, ay, kposition, ifirst=0, isecond=1)",
    ];
    /// Maps the input's range to another, without limiting it. Each range has its top first.
    opcode Scale => ["kres = scale(kx, khigh, klow, kinput_high=1, kinput_low=0)"];
    /// Limits the input to its range and maps that to another. Each range has its bottom first. The result
    /// moves half way to each new value in `ihalf_seconds`.
    opcode Scale2 => ["kres = scale2(kx, klow, khigh, kinput_low=0, kinput_high=1, ihalf_seconds=0)"];
    /// Bends the range from 0 to 1 so that it starts slowly. A steepness of 1 or less leaves it straight.
    function Expcurve => ["kres = expcurve(kx, ksteepness)"];
    /// Bends the range from 0 to 1 so that it starts fast. A steepness of 1 or less leaves it straight.
    function Logcurve => ["kres = logcurve(kx, ksteepness)"];
    /// A fader's position as a gain, at 0.6 dB a step: 0 is silence, and 128 is about 1.
    function Gainslider => ["kres = gainslider(kposition)"];
    /// The value at a point in the unit square, interpolated between those at its corners.
    opcode Xyscale => ["kres = xyscale(kx, ky, kbottom_left, ktop_left, kbottom_right, ktop_right)"];
}

/// A single value that is inside its bounds, and so passes as it is.
fn trace_inside<'t>(tracer: &'t Tracer<'t>) -> Option<()> {
    let [x, low, high] = tracer.inputs(0).filter(|_| tracer.samples() == 1)?.map(TracedInput::get);
    tracer.require(low.less_or_equal(x) & x.less(high));
    tracer.set_output(0, x);
    Some(())
}

#[derive(Default)]
struct Wrap;

impl Opcode for Wrap {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64);

    fn perform(&mut self, (mut out, x, low, high): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.generate(|index| wrap(x.at(index), low, high));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        trace_inside(tracer)
    }
}

#[derive(Default)]
struct Mirror;

impl Opcode for Mirror {
    type Args<'a> = (Out<'a>, Signal<'a>, f64, f64);

    fn perform(&mut self, (mut out, x, low, high): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.generate(|index| mirror(x.at(index), low, high));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        trace_inside(tracer)
    }
}

#[inline(always)]
fn between<V: Lanes>(x: V, y: V, share: V) -> V {
    x + share * (y - x)
}

#[derive(Default)]
struct Ntrpol;

impl Opcode for Ntrpol {
    type Args<'a> = (Out<'a>, Signal<'a>, Signal<'a>, [f64; 3]);

    fn perform(
        &mut self,
        (mut out, x, y, [position, first, second]): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        require!(first != second, "the two end positions must differ");
        let share = (position - first) / (second - first);
        match (x.samples(), y.samples()) {
            (Some(x), Some(y)) => out
                .iter_mut()
                .zip(x.iter().zip(y))
                .for_each(|(out, (x, y))| *out = between(*x, *y, share)),
            _ => out.set(between(x.at(0), y.at(0), share)),
        }
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        let [x, y, position, first, second] = tracer.inputs(0)?;
        if !tracer.is_short_for_pairs() || x.is_audio() != y.is_audio() {
            return None;
        }
        tracer.require(first.get().differs(second.get()));
        let share = (position.get() - first.get()) / (second.get() - first.get());
        tracer.each_sample(|| tracer.set_output(0, between(x.get(), y.get(), share)));
        Some(())
    }
}

#[derive(Default)]
struct Xyscale;

impl Opcode for Xyscale {
    type Args<'a> = (Out<'a>, [f64; 2], [[f64; 2]; 2]);

    fn perform(
        &mut self,
        (mut out, [x, y], [left, right]): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let [left, right] = [left, right].map(|[bottom, top]| bottom + y * (top - bottom));
        out.set(left + x * (right - left));
        Ok(())
    }
}

#[inline(always)]
fn scale<V: Lanes>([x, high, low, input_high, input_low]: [V; 5]) -> V {
    (x - input_low) / (input_high - input_low) * (high - low) + low
}

#[derive(Default)]
struct Scale;

impl Opcode for Scale {
    type Args<'a> = (Out<'a>, [f64; 5]);

    fn perform(&mut self, (mut out, inputs): Self::Args<'_>, _: &mut Context) -> Outcome {
        out.set(scale(inputs));
        Ok(())
    }

    fn trace<'t>(tracer: &'t Tracer<'t>, _: Object<'t, Self>) -> Option<()> {
        tracer.set_output(0, scale(tracer.inputs(0)?.map(TracedInput::get)));
        Some(())
    }
}

struct Gainslider;

impl PureFunction for Gainslider {
    #[inline(always)]
    fn apply(position: f64, _: f64, _: &Header) -> f64 {
        if position <= 0.0 { 0.0 } else { 0.000_145 * (0.069_07 * position).exp() }
    }
}

struct Expcurve;

impl PureFunction for Expcurve {
    #[inline(always)]
    fn apply(x: f64, steepness: f64, _: &Header) -> f64 {
        if steepness <= 1.0 { x } else { (x * steepness.ln()).exp_m1() / (steepness - 1.0) }
    }
}

struct Logcurve;

impl PureFunction for Logcurve {
    #[inline(always)]
    fn apply(x: f64, steepness: f64, _: &Header) -> f64 {
        if steepness <= 1.0 { x } else { (x * (steepness - 1.0)).ln_1p() / steepness.ln() }
    }
}

#[derive(Default)]
struct Scale2 {
    pole: f64,
    last: f64,
}

impl Opcode for Scale2 {
    type Args<'a> = (Out<'a>, [f64; 5], f64);

    fn init(&mut self, (.., half_seconds): Self::Args<'_>, cx: &mut Context) -> Outcome {
        let pole = if half_seconds > 0.0 {
            (-1.0 / (half_seconds * cx.control_rate_hz())).exp2()
        } else {
            0.0
        };
        *self = Self { pole, last: 0.0 };
        Ok(())
    }

    fn perform(
        &mut self,
        (mut out, [x, low, high, input_low, input_high], _): Self::Args<'_>,
        _: &mut Context,
    ) -> Outcome {
        let limited = if x > input_high { input_high } else { x.max(input_low) };
        let scaled = (limited - input_low) / (input_high - input_low) * (high - low) + low;
        self.last = if self.pole == 0.0 {
            scaled
        } else {
            (1.0 - self.pole) * scaled + self.pole * self.last
        };
        out.set(self.last);
        Ok(())
    }
}
